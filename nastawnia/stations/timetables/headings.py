"""What a table's columns may be called. Both languages are read, whichever the program speaks."""

import re

from nastawnia.language import current_language, fold

START, ORDINAL = "start", "ordinal"

_NAMES = {
    "number": "Numer|Nr|Nr pociągu|Numer pociągu|Nr poc.|Pociąg|Train|Train number|Train no.|No.",
    "category": "Rodzaj|Kategoria|Rodzaj pociągu|Kat.|Typ|Type|Kind",
    "from": "Z|Od|Skąd|Ze stacji|Z kierunku|Ze szlaku|Origin",
    "to": "Do|Dokąd|Do stacji|W kierunku|Na szlak|Destination",
    "track": "Tor|Nr toru|Numer toru|Track number|Track no.",
    "arrival": "Przyjazd|Przyj.|Godzina przyjazdu|Godz. przyjazdu|Czas przyjazdu|Arr.|Arrives|Arrival time",
    "departure": "Odjazd|Odj.|Godzina odjazdu|Godz. odjazdu|Czas odjazdu|Dep.|Departs|Departure time",
    "pass": "Przelot|Przejazd|Passes|Passing|Passing time",
    "length": "Długość|Długość pociągu|Dł.|Train length",
    "speed": "Prędkość|Prędkość maksymalna|Vmax|Top speed|Max speed",
    "reverse": "Zmiana czoła|Zmiana kierunku|Reverses",
    "becomes": "Nowy numer|Przechodzi na|New number",
    "shunt": "Manewr|Manewry|Shunting",
    "couple": "Łączy|Łączenie|Couples",
    "detach": "Odczepia|Odczepienie|Detaches",
    "post": "Posterunek",
    "every": "Co|Takt",
    "until": "Do godziny|Do godz.",
    "step": "Krok",
    "note": "Uwagi|Uwaga|Notatka|Notes|Remarks",
    "facing": "Czoło|Zwrot",
    "electric": "Elektryczny",
    "dangerous": "Niebezpieczny|Towary niebezpieczne|TN|Dangerous goods",
    "acceleration": "Przyspieszenie",
    "braking": "Hamowanie",
    "comment": "Komentarz|Comments",
    START: "Początek|Początek dyżuru",
    ORDINAL: "Lp.|L.p.",
}
"""The first is the Polish heading; the English one is the key itself."""

_UNITS = {
    "length": ["m"],
    "speed": ["km/h", "kmh"],
    "acceleration": ["m/s2", "m/s²"],
    "braking": ["m/s2", "m/s²"],
}


def _bare(heading: str) -> str:
    return re.sub(r"[\W_]+", "", fold(heading))


_KEYS = {
    _bare(name + unit): key
    for key, names in _NAMES.items()
    for name in (key, *names.split("|"))
    for unit in ("", *_UNITS.get(key, ()))
}


def key_of(heading: str) -> str | None:
    return _KEYS.get(_bare(heading)) if len(heading) < 100 else None


def heading_of(key: str) -> str:
    return _NAMES[key].partition("|")[0] if current_language() == "pl" else key.capitalize()


def all_headings() -> list[str]:
    return [name for key, names in _NAMES.items() for name in (key, *names.split("|")) if name != ORDINAL]
