"""Cross-sections, with the stresses on them."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from slabnotes.drawing import style as s
from slabnotes.errors import NotApplicable
from slabnotes.files.shorthand import bar_name
from slabnotes.mechanics import column, composite_strength, deck, gamma
from slabnotes.mechanics.composite import CompositeBeam, elastic_section


def deck_outline(ax: Axes, slab: deck.DeckSlab, compressed: float = 0.0) -> None:
    """Two ribs of a schematic profile; only the heights are to scale."""
    x = np.array([0, 30, 50, 130, 150, 210, 230, 310, 330, 360])
    y = slab.deck_depth * np.array([0, 0, 1, 1, 0, 0, 1, 1, 0, 0])
    ax.fill_between(x, y, slab.h, facecolor=s.CONCRETE, edgecolor=s.INK, linewidth=0.8)
    fine = np.linspace(0, 360, 361)
    bottom = np.maximum(np.interp(fine, x, y), slab.h - compressed)
    ax.fill_between(fine, bottom, slab.h, facecolor=s.COMPRESSED, linewidth=0)
    ax.plot(x, y, "-", color=s.ORANGE, linewidth=2.5)
    s.dimension(ax, (-15, 0), (-15, slab.h), f"$h$ = {slab.h:g}", "left")
    s.sketch(ax, to_scale=False)


def deck_section(slab: deck.DeckSlab) -> s.BookFigure:
    """Draw a deck slab's section beside its strain and stress diagrams."""
    fig, (ax, strain, stress) = s.figure(3, height=2.5, sharey=True, width_ratios=[3.2, 1, 1.2])
    try:
        ycc = deck.cracked_section(slab).ycc
    except NotApplicable:
        deck_outline(ax, slab)
        ax.set_title("The neutral axis is in the ribs: give rib_width")
        s.sketch(strain)
        s.sketch(stress)
        return fig
    axis = slab.h - ycc
    deck_outline(ax, slab, ycc)
    s.line(ax, (0, axis), (385, axis), s.BLUE, "--")
    s.dimension(ax, (375, axis), (375, slab.h), f"$y_{{cc}}$ = {ycc:.1f}")
    s.dimension(ax, (180, slab.h - slab.d), (180, slab.h), "")
    s.label(ax, (180, (slab.deck_depth + axis) / 2), f"$d$ = {slab.d:g}")
    s.dimension(ax, (375, 0), (375, slab.deck_depth), f"$h_d$ = {slab.deck_depth:g}")
    s.stress_diagram(strain, [0, slab.h], [axis, -ycc])
    top = slab.fy * ycc / (slab.n * axis)
    s.stress_diagram(stress, [0, slab.deck_depth, slab.deck_depth], [1, 1 - slab.deck_depth / axis, 0])
    s.stress_diagram(stress, [slab.deck_depth, axis, slab.h], [0, 0, -0.5])
    s.label(stress, (0, slab.h), f"{top:.1f} MPa")
    s.label(stress, (0.5, 0), f"{slab.fy:g} MPa", "below")
    for axes, title in ((ax, "Section (mm)"), (strain, "Strain"), (stress, "Stress at first yield")):
        axes.set_title(title)
    return fig


def _beam_outline(ax: Axes, beam: CompositeBeam) -> float:
    """Draw the slab and the steel section to scale."""
    d, bf, tf, tw = beam.steel.d, beam.steel.bf, beam.steel.tf, beam.steel.tw
    half = 1.6 * bf
    s.box(ax, -half, half, beam.height - beam.ts, beam.height, s.CONCRETE)
    if beam.deck_depth:
        s.box(ax, -half, half, d, d + beam.deck_depth, "white", s.GREY)
        s.label(ax, (0, d + beam.deck_depth / 2), "deck", "on", s.GREY)
    for width, y0, y1 in ((bf, 0, tf), (tw, tf, d - tf), (bf, d - tf, d)):
        s.box(ax, -width / 2, width / 2, y0, y1, s.GREY)
    above = 1.04 * beam.height
    s.dimension(ax, (-half, above), (half, above), f"$b_{{eff}}$ = {beam.b_eff:g} mm", "above")
    s.dimension(ax, (-1.08 * half, 0), (-1.08 * half, d), f"$d_s$ = {d:g}", "left")
    s.label(ax, (-1.08 * half, beam.height - beam.ts / 2), f"$t_s$ = {beam.ts:g}", "left")
    s.sketch(ax, to_scale=False)
    return half


def _plastic_blocks(ax: Axes, beam: CompositeBeam) -> None:
    plastic, d, h = composite_strength.plastic_section(beam), beam.steel.d, beam.height
    axis = d - plastic.yp
    s.stress_diagram(ax, [0, axis, axis], [1, 1, 0])
    if plastic.yp:
        s.stress_diagram(ax, [axis, axis, d], [0, -1, -1])
    s.stress_diagram(ax, [d, h - plastic.a, h - plastic.a, h], [0, 0, -0.6, -0.6])
    s.label(ax, (0.5, axis / 2), "$f_y$", "on")
    s.label(ax, (0, h - plastic.a / 2), "$0.85f'_c$")


def composite_section(beam: CompositeBeam, *, plastic: bool = True) -> s.BookFigure:
    """Draw a composite beam's section beside its stress diagrams."""
    plastic = plastic and composite_strength.web_is_compact(beam)
    fig, axes = s.figure(2 + plastic, height=3.0, sharey=True, width_ratios=[2.4, 1, 1][: 2 + plastic])
    half, section = _beam_outline(axes[0], beam), elastic_section(beam)
    s.line(axes[0], (-half, section.yb), (half, section.yb), s.BLUE, "--")
    s.dimension(axes[0], (0.5 * half, 0), (0.5 * half, section.yb), f"$y_b$ = {section.yb:.0f}")
    d, h, yb = beam.steel.d, beam.height, section.yb
    base = max(h - beam.ts, yb)
    stresses = [yb, yb - d, 0, 0, (yb - base) / section.n, (yb - h) / section.n]
    s.stress_diagram(axes[1], [0, d, d, base, base, h], stresses)
    axes[1].set_title("Elastic stress")
    if plastic:
        _plastic_blocks(axes[2], beam)
        axes[2].set_title(f"Plastic: axis in the {composite_strength.plastic_section(beam).pna}")
    return fig


def joist_section(floor: gamma.JoistFloor) -> s.BookFigure:
    """Draw a joist and its panel beside their stress diagram."""
    fig, (ax, strain) = s.figure(2, height=2.6, sharey=True, width_ratios=[2.2, 1])
    depth, top, half = floor.joist_depth, floor.joist_depth + floor.panel_thickness, floor.panel_width / 2
    s.box(ax, -half, half, depth, top, s.WOOD)
    x, y = np.array([1, 1, -1, -1, 1, 1]) * half / 8, np.array([0.12, 0, 0, 0.99, 0.99, 0.87]) * depth
    ax.plot(x, y, "-", color=s.INK, linewidth=2.2)
    s.label(ax, (-half / 2, (depth + top) / 2), "1: panel", "on")
    s.label(ax, (-half / 7, depth / 2), "2: joist", "left")
    s.dimension(ax, (half / 2, depth / 2), (half / 2, (depth + top) / 2), f"$r$ = {floor.r:g}")
    s.dimension(ax, (-half, 1.06 * top), (half, 1.06 * top), f"$b_1$ = {floor.panel_width:g} mm", "above")
    s.dimension(ax, (-1.06 * half, 0), (-1.06 * half, depth), f"$h_2$ = {depth:g}", "left")
    s.sketch(ax, to_scale=False)
    r = gamma.uniform_response(floor, 1.0)
    joist, panel = np.array([r.joist_bottom, r.joist_top]), np.array([r.panel_bottom, r.panel_top])
    s.stress_diagram(strain, [0, depth, depth, top], [*joist / floor.E_joist, *panel / floor.E_panel])
    strain.set_title(f"Strain, with γ = {gamma.gamma_section(floor).gamma:.3f}")
    return fig


def column_interaction(
    section: column.Column,
    code: str,
    point: column.ColumnPoint | None = None,
    *,
    actions: tuple[float, float] | None = None,
) -> s.BookFigure:
    """The section and its interaction diagram, with any factored `actions`: Mu in N·mm and Pu in N."""
    fig, (ax, diagram) = s.figure(2, height=3.5, width_ratios=[1, 2])
    s.box(ax, 0, section.b, 0, section.h, s.CONCRETE)
    for depth, count in section.layers:
        for x in np.linspace(section.bar_inset, section.b - section.bar_inset, count):
            ax.add_patch(Circle((x, section.h - depth), section.bar / 2, color=s.INK))
    s.label(ax, (section.b / 2, 0), f"$b$ = {section.b:g} mm", "below")
    s.label(ax, (0, section.h / 2), f"$h$ = {section.h:g}", "left")
    count = sum(count for _, count in section.layers)
    ax.set_title(f"{count} {bar_name(section.bar)}, centres\n{section.bar_inset:g} from the faces")
    s.sketch(ax)
    P, M, phi = np.array(
        [(p.Pn / 1e3, p.Mn / 1e6, p.phi) for p in column.interaction_diagram(section, code)]
    ).T
    diagram.plot(M, P, label="Nominal")
    diagram.plot(phi * M, phi * np.minimum(P, 0.8 * P[-1]), label=f"Design, {code}")
    if point:
        diagram.plot(point.Mn / 1e6, point.Pn / 1e3, "o", color=s.INK, label="Nominal, at this force")
    widest = M.max()
    if actions:
        Mu, Pu = actions[0] / 1e6, actions[1] / 1e3
        diagram.plot(Mu, Pu, "X", color=s.PURPLE, markersize=9, label=f"$M_u$ = {Mu:.0f}, $P_u$ = {Pu:.0f}")
        widest = max(widest, Mu)
    diagram.set(
        xlabel="Moment (kNm)", ylabel="Axial force, compression positive (kN)", xlim=(0, 1.45 * widest)
    )
    diagram.legend(loc="upper right", fontsize=8.5)
    return fig
