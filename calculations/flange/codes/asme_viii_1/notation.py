"""The symbols of ASME VIII-1, and the paragraph of each shared formula."""

from calculations.case.inputs import FieldUse
from calculations.flange.codes.taylor_forge import arithmetic as a
from calculations.flange.codes.taylor_forge.code import Paragraph
from calculations.flange.codes.taylor_forge.scope import READS

PARAGRAPHS = {
    "2-5": Paragraph(
        {
            "gasket_factor": "m",
            "seating_stress": "y",
            "cold_bolt_allowable": "S_{a}",
            "bolt_allowable": "S_{b}",
            a.gasket_width: "N",
            a.flat_basic_width: "b_{0}",
            a.ring_basic_width: "b_{0}",
            a.narrow_width: "b",
            a.wide_width: "b",
            a.mean_diameter: "G",
            a.reaction_diameter: "G",
            a.rib_area: "r",
            a.seating_load: "W_{m2}",
            a.ribbed_seating_load: "W_{m2}",
            a.end_force: "H",
            a.contact_load: "H_{p}",
            a.ribbed_contact_load: "H_{p}",
            a.operating_load: "W_{m1}",
            a.bolt_area: "A_{b}",
            a.seating_area: "A_{m2}",
            a.operating_area: "A_{m1}",
            a.required_area: "A_{m}",
            a.design_load: "W",
        },
        checks=("bolts",),
    ),
    "2-6": Paragraph(
        {
            a.corroded_bore: "B",
            a.corroded_shell: "g_{0}",
            a.corroded_hub: "g_{1}",
            a.bolt_spacing: "B_{s}",
            a.gasket_arm: "h_{G}",
            a.face_arm: "h_{T}",
            a.bore_arm: "h_{D}",
            a.loose_bore_arm: "h_{D}",
            a.bore_force: "H_{D}",
            a.assembly_moment: "M_{0}",
            a.operating_moment: "M_{0}",
            a.corrected_moment: "M",
        }
    ),
    "2-11": Paragraph(
        {"no_bolt_load": "W_{m1}", "no_pressure": "P", a.external_pressure: "P_{e}", a.external_moment: "M_{0}"}
    ),
    "2-7": Paragraph(
        {
            "F": "F",
            "V": "V",
            "f": "f",
            a.diameter_ratio: "K",
            a.factor_T: "T",
            a.factor_U: "U",
            a.factor_Y: "Y",
            a.factor_Z: "Z",
            a.length_parameter: "h_{0}",
            a.hub_ratio: "β",
            a.relative_length: "x",
            a.factor_L: "L",
            a.hub_stress: "S_{H}",
            a.tangential_stress: "S_{T}",
            a.loose_tangential_stress: "S_{T}",
        }
    ),
    "2-8": Paragraph(
        {"allowable": "S_{f}", a.hub_limit: "S_{H.max}", a.hub_and_radial: "S_{HR}", a.hub_and_tangential: "S_{HT}"},
        checks=("hub", "radial", "tangential", "hub_radial", "hub_tangential"),
    ),
}

FIELDS = FieldUse(
    symbols={
        "regimes.pressure": "P",
        "regimes.pressure_flange2": "P_{2}",
        "regimes.temperature": "T_{d}",
        "regimes.axial_force": "F_{A}",
        "regimes.bending_moment": "M_{E}",
        "flanges.outer_diameter": "A",
        "flanges.inner_diameter": "B_{n}",
        "flanges.thickness": "t",
        "flanges.blank_thickness": "t_{b}",
        "flanges.shell_thickness": "g_{0n}",
        "flanges.hub_thickness": "g_{1n}",
        "flanges.hub_length": "h",
        "flanges.hub_factors.beta_F": "F",
        "flanges.hub_factors.beta_V": "V",
        "cover.outer_diameter": "A",
        "cover.thickness": "t_{c}",
        "cover.rim_thickness": "t_{r}",
        "cover.opening_diameter": "d_{o}",
        "cover.corrosion_allowance": "c",
        "insert.thickness": "t_{t}",
        "gasket.outer_diameter": "G_{o}",
        "gasket.inner_diameter": "G_{i}",
        "gasket.thickness": "t_{g}",
        "bolts.diameter": "a",
        "bolts.circle_diameter": "C",
        "bolts.area": "a_{b}",
    },
    reads=READS | {"bolt_spacing_correction"},
)
