"""Every design rule, with those that bear on safety first."""

from collections.abc import Callable, Iterator

from nastawnia.interlocking.station import Station
from nastawnia.stations.design import blocks, crossings, danger, naming, sidings, spacing
from nastawnia.stations.design.warning import DesignWarning

_RULES: tuple[Callable[[Station], Iterator[DesignWarning]], ...] = (
    spacing.entry_signals,
    spacing.between_signals,
    spacing.distants,
    spacing.repeaters,
    danger.danger_points,
    danger.overlaps,
    danger.protecting_signals,
    sidings.derailers,
    sidings.sidings,
    sidings.detection,
    blocks.block_sections,
    crossings.closing_times,
    crossings.approaches,
    naming.forms,
    naming.track_numbers,
    naming.announcers,
)


def broken_rules(station: Station) -> list[DesignWarning]:
    return [warning for rule in _RULES for warning in rule(station)]
