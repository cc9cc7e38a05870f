"""The services of docker-compose.yml, as Compose would start them, but on loopback."""

import re
from pathlib import Path

import yaml

ROOT = Path(__file__).parents[2]


class MissingVariableError(Exception):
    pass


def services(dot_env, addresses=None):
    """With the variables of `dot_env` filled in, and each of `addresses` swapped for its value."""

    def fill(found):
        name, operator, fallback = found.groups()
        if operator == "?" and not dot_env.get(name):
            raise MissingVariableError(name)
        return dot_env.get(name) or fallback

    def resolved(value):
        if isinstance(value, dict):
            return {name: resolved(item) for name, item in value.items()}
        if isinstance(value, list):
            return [resolved(item) for item in value]
        if not isinstance(value, str):
            return value
        if addresses:
            value = re.sub("|".join(map(re.escape, addresses)), lambda m: addresses[m[0]], value)
        return re.sub(r"\$\{(\w+):([-?])([^}]*)\}", fill, value)

    found = resolved(yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"])
    for service in found.values():
        inherited = dot_env if service.get("env_file") == ".env" else {}
        service["environment"] = {**inherited, **service.get("environment", {})}
    return found
