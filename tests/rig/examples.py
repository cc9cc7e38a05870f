"""Inputs whose answers are known from outside the code."""

# With no friction the push is Q·tan α = 1000·tan 45° = 1000 N, and the lift equals the travel.
WEDGE = {"kind": "wedge", "angle_deg": 45, "load_n": 1000, "travel_mm": 20}

HANDBOOK = {
    "kind": "gear-train",
    "speed_rpm": 1000,
    "output_torque_nm": 250,
    "efficiency": 0.92,
    "stages": [
        {
            "type": "planetary",
            "meshes": "external-internal",
            "z1": 30,
            "z2": 20,
            "z2p": 16,
            "module_mm": 4,
            "satellites": 4,
            "fixed": "1",
            "input": "H",
        },
        {"type": "row", "teeth": [30, 18, 20], "module_mm": 3},
    ],
}

# Twelve satellites of 20 teeth cannot stand around a sun of 30.
CROWDED = {**HANDBOOK, "stages": [{**HANDBOOK["stages"][0], "satellites": 12}]}

# The angle and the three angles of friction come to more than 90°: no push moves this wedge.
JAMMED = {**WEDGE, "angle_deg": 80, "face_friction": 1, "guide_friction": 1}
