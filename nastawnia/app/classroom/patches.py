"""The difference between two JSON values, short for logs that grow at one end and are cut at the other."""

from typing import Any

Patch = dict[str, Any]


def difference(old: Any, new: Any) -> Patch:
    if isinstance(old, dict) and isinstance(new, dict):
        changed = {
            key: difference(old.get(key), value)
            for key, value in new.items()
            if key not in old or old[key] != value
        }
        return {"keys": changed, "gone": [key for key in old if key not in new]}
    if isinstance(old, list) and isinstance(new, list) and new:
        drop = old.index(new[0]) if new[0] in old else 0
        same = [first == second for first, second in zip(old[drop:], new, strict=False)]
        keep = [*same, False].index(False)
        return {"drop": drop, "keep": keep, "add": new[keep:]}
    return {"is": new}


def patched(old: Any, patch: Patch) -> Any:
    if "keys" in patch:
        kept = {key: value for key, value in old.items() if key not in patch["gone"]}
        return kept | {key: patched(old.get(key), each) for key, each in patch["keys"].items()}
    if "add" in patch:
        return [*old[patch["drop"] : patch["drop"] + patch["keep"]], *patch["add"]]
    return patch["is"]
