"""A pocket calculator that reads the printed page, and knows nothing of expression trees."""

import html
import math
import re
from decimal import Decimal
from xml.etree import ElementTree

FUNCTIONS = {
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "arcsin": lambda x: math.degrees(math.asin(x)),
    "arccos": lambda x: math.degrees(math.acos(x)),
    "arctan": lambda x: math.degrees(math.atan(x)),
    "inv": lambda x: math.tan(math.radians(x)) - math.radians(x),
    "ln": math.log,
    "sqrt": math.sqrt,
    "gcd": math.gcd,
    "ceil": lambda x: math.ceil(round(x, 10)),
    "floor": lambda x: math.floor(round(x, 10)),
    "max": max,
    "min": min,
    "abs": abs,
    "pi": math.pi,
}
SIGNS = {"−": "-", "·": "*", "π": "pi", "°": "", "\xa0": "", ";": ",", "√": "sqrt"}
SIGNS |= {"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")"}


def linear(markup):
    """A typeset formula on one line, with its fractions and roots in brackets."""

    def flat(element):
        parts = [flat(child) for child in element]
        style = element.get("class", "").split()
        if "fraction" in style:
            text = f"(({parts[0]})/({parts[1]}))"
        elif "root" in style:
            text = f"√({parts[1]})"
        else:
            text = (element.text or "") + "".join(parts)
        if element.tag in ("sup", "sub"):
            text = f"**({text})" if element.tag == "sup" else f"_{text}"
        return text + (element.tail or "")

    return html.unescape(flat(ElementTree.fromstring(f"<div>{markup}</div>")))


def calculate(line):
    line = line.translate(str.maketrans(SIGNS))
    line = re.sub(r"(^|[-+*/(,]\s*)\|", r"\1abs(", line.strip()).replace("|", ")")
    # sin² 30° and sin (a/b) are written without brackets of their own.
    line = re.sub(r"(?<=[a-z)])\u2009([\d.]+(?:\*10\*\*\(-?\d+\))?|pi)", r"(\1)", line)
    line = line.replace("\u2009", "")
    line = re.sub(r"([a-z]+)\*\*\((\d)\)", r"(lambda x: \1(x)**\2)", line.replace("pi**", "(pi)**"))
    return eval(line, {"__builtins__": {}, **FUNCTIONS})


def assert_can_be_redone(markup):
    """The last two sides of `… = numbers = result` agree to the result's last digit."""
    *_, numbers, result = re.split(" [=≈] ", linear(markup).removesuffix(" ≈ 0"))
    printed = re.match(r"(−?[\d\xa0.]*\d)(?:·10\*\*\((−?\d+)\))?", result)
    value = Decimal(f"{printed[1]}e{printed[2] or 0}".translate(str.maketrans(SIGNS)))
    if not re.search(r"[^\W\dπ]", re.sub("|".join(sorted(FUNCTIONS, key=len)[::-1]), "", numbers)):
        fourth_digit = 10.0 ** (value.adjusted() - 3) if value else 1e-9
        last_digit = min(fourth_digit, 10.0 ** value.normalize().as_tuple().exponent)
        slack = last_digit * 0.501 + abs(float(value)) * 1e-9
        assert abs(calculate(numbers) - float(value)) <= slack, linear(markup)
