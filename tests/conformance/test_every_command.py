"""Every command in the fifteen tables of Ie-104 §12. The codes and types are written from the standard."""

from typing import NamedTuple

import pytest
from stages import (
    ASKED,
    C_IN,
    C_OUT,
    DISTRICT,
    EA,
    EAC,
    EAC95,
    EAP,
    EQUIPMENT,
    LEFT_ENTRY,
    LEFT_EXIT,
    OURS,
    RUNS_IN,
    RUNS_OUT,
    SYMBOLS,
    THEIRS,
    YARD,
    expect,
)

from nastawnia.interlocking.commands.table import COMMANDS
from nastawnia.language import fold
from nastawnia.symbology.paints import MARK

ORDINARY, SPECIAL = "ordinary", "special"


class Row(NamedTuple):
    table: int
    code: str
    type: str
    station: tuple
    command: str
    before: str
    """Makes the command possible."""
    effect: str
    """Steps that pass only if the command has been given."""
    obstacle: str
    """Makes it impossible, from a fresh start."""
    cause: str

    def __str__(self):
        return f"{self.table}-{self.command}"


def rows(table, station, text):
    """A row is `code | type | command`, `before => effect` and `obstacle => cause`, on three lines."""
    lines = [line.strip() for line in text.splitlines() if line.strip()]
    for head, success, failure in zip(lines[::3], lines[1::3], lines[2::3], strict=True):
        code, kind, *rest = (
            part.strip() for part in (*head.split("|"), *success.split("=>"), *failure.split("=>"))
        )
        yield Row(table, code, kind, station, *rest)


NOT_OURS = "OPO => nobody controls"
OTHERS = "OPO; !ground station ZPO"

SIGNALS = f"""
    Poc | ordinary | A Poc
        1 Minus; !wait 3 => !expect A green; !expect it2 green
        !occupy it1 => it1 is occupied
    Man | ordinary | Tm1 Man
        1 Minus; !wait 3 => !expect Tm1.aspect Ms2; !expect it2 yellow
        !occupy iz1 => iz1 is occupied
    Stój | ordinary | A Stój
        A E Pociąg => !expect A.aspect S1; !expect it1 green
        {NOT_OURS}
    Stop | ordinary | A Stop
        A E Pociąg => !expect A.aspect S1; !refused A E Pociąg
        {NOT_OURS}
    oStop | ordinary | A oStop
        A Stop => !expect A grey; A E Pociąg; !expect A green
        {NOT_OURS}
    SZ | special | A SZ
        !occupy it1 => !expect A.aspect Sz; !expect A.w24 off
        A E Pociąg => shows S5
    NSZ | special | E NSZ
        => !expect E.aspect Sz; !expect E.w24 on
        E X Pociąg => shows S2
    oSZ | ordinary | A oSZ
        !special A SZ => !expect A.aspect S1
        => does not show Sz
    ZDSP | special | A ZDSP
        A E Pociąg => !expect itA grey; !expect it1 green; !expect A.aspect S1
        => no train route
    ZDSM | ordinary | Tm1 ZDSM
        Tm1 E Manewr => !expect iz1 grey; !expect it1 yellow; !expect Tm1.aspect Ms1
        A E Pociąg => no shunting route
    ZDP | special | A ZDP
        A E Pociąg => !expect A.aspect S1; !expect itA grey; !expect it1 grey; !expect iz3 grey
        => no train route
    ZDM | ordinary | E ZDM
        E Ek Manewr => !expect E.aspect S1; !expect iz3 grey; !expect itB grey
        E X Pociąg => no shunting route
    ZCZ | ordinary | A ZCZ
        A E Pociąg => !expect A.aspect S1; !wait 80; !expect it1 pink; !until it1 grey 20
        => no train route
    oZCZ | ordinary | A oZCZ
        A E Pociąg; A ZCZ => !wait 200; !expect it1 green; !expect A.aspect S1
        A E Pociąg => is being released
    Lok | ordinary | Tm1 Lok
        => !ground Tm1 clear; !expect Tm1.aspect Ms2
        Tm1 E Manewr => starts route
    oLok | ordinary | Tm1 oLok
        Tm1 Lok => !refused !ground Tm1 clear; Tm1 E Manewr
        => not worked locally
"""

# @P is a point or a derailer, @S its section, and @HELD a route that locks it as flank protection.
POINTS = f"""
    Plus | ordinary | @P Plus
        @P Minus; !wait 3 => !until @P.position plus 3
        @P Minus; !wait 3; !occupy @S => @S is occupied
    Minus | ordinary | @P Minus
        => !until @P.position minus 3
        !occupy @S => @S is occupied
    PlusBZ | special | @P PlusBZ
        @P Minus; !wait 3; !occupy @S => !until @P.position plus 3
        @P Minus; !wait 3; @P Stop => stopped
    MinBZ | special | @P MinBZ
        !occupy @S => !until @P.position minus 3
        @HELD => locked
    KSR | special | @P KSR
        !fault @P trailed; !repair @P => !expect @P grey
        => not been trailed
    Stop | ordinary | @P Stop
        => !refused @P Minus
        @P Minus => is moving
    oStop | ordinary | @P oStop
        @P Stop => @P Minus
        {NOT_OURS}
    Zmk | ordinary | @P Zmk
        => !refused F 4k Manewr; @P Minus
        {NOT_OURS}
    oZmk | ordinary | @P oZmk
        @P Zmk => F 4k Manewr
        {NOT_OURS}
    ZDSM | special | @P ZDSM
        F 4k Manewr; !wait 3 => !expect @S grey; !expect it4 yellow; !expect F.aspect S1
        => no shunting route
    ZeroLO | special | @P ZeroLO
        !fault @S miscount => !expect @S dark-red
        => @S is clear
    ZLO | special | @P ZLO
        !fault @S miscount => !expect @S dark-red
        => @S is clear
    Lok | ordinary | @P Lok
        => !refused @P Minus; !ground @P minus; !until @P.position minus 10
        @HELD => locked
    oLok | ordinary | @P oLok
        @P Lok => !refused !ground @P minus; @P Minus
        => not worked locally
"""
POINT_IN_A_TRAIN_ROUTE = """
    ZDSP | special | 1 ZDSP
        A E Pociąg => !expect iz1 grey; !expect it1 green; !expect A.aspect S1
        Tm1 E Manewr => no train route
"""

DIRECTION = f"""
    Wbl | ordinary | X Wbl
        => !neighbour X Pzk; E X Pociąg
        !occupy itX => itX is occupied
    oWbl | ordinary | X oWbl
        X Wbl => !expect X.arrow neutral
        => neutral
    Pzk | ordinary | W Pzk
        {ASKED} => !expect W.a yellow; !expect W.arrow in
        {ASKED}; !occupy itW => itW is occupied
"""
AUTOMATIC = f"""{DIRECTION}
    Zwbl | ordinary | W Zwbl
        {THEIRS} => !until W.arrow neutral 10
        {THEIRS}; !occupy itW/2 => itW/2 is occupied
"""
EAC_FAMILY = f"""{AUTOMATIC}
    Stop | ordinary | X Stop
        {OURS}; E X Pociąg => !expect E.aspect S1; !refused E X Pociąg
        => neutral
    AZK | special | W AZK
        {THEIRS}; !fault itW/2 miscount => !wait 15; !expect W.arrow out; !expect W.a yellow
        !fault W block => has failed
"""
EAC_ONLY = f"""
    Wbl | ordinary | X Wbl
        {OURS}; X Stop => E X Pociąg
        {OURS} => set for departure
"""
EAC95_ONLY = f"""
    oStop | ordinary | X oStop
        {OURS}; X Stop => E X Pociąg
        {OURS} => not stopped
"""
EA_ONLY = f"""
    Wbl | ordinary | X Wbl
        {OURS}; !fault X block; !repair X => E X Pociąg
        {OURS} => set for departure
    oPzk | ordinary | W oPzk
        W Pzk => !expect W.poz black; {ASKED}; !expect W.a yellow/black
        {THEIRS} => set for arrival
    ZwOp | special | X ZwOp
        {OURS} => !until X.arrow neutral 10
        {OURS}; E X Pociąg => an exit onto line X
"""

UNUSED_DIRECTION = f"""
    oWbl | ordinary | X oWbl
        {OURS} => !neighbour X oWbl; !until X.arrow neutral 10
        {OURS}; E X Pociąg => route E-X
"""
# @SET sets the block for arrival; @UNSET leaves it otherwise, which a refusal calls @WHY.
ARRIVAL = f"""
    Ko | ordinary | W Ko
        @SET; A E Pociąg; {RUNS_IN}; !special W dSKP => !expect W.a yellow; !expect W.ko black
        @SET; A E Pociąg; !occupy itW => itW is occupied
    dKo | special | W dKo
        @SET; !occupy itW => !special A SZ; {RUNS_IN}; A oSZ; !special W dSKP; W Ko
        @UNSET => @WHY
    dSKP | special | W dSKP
        @SET; A E Pociąg; {RUNS_IN} => W Ko
        @UNSET => @WHY
"""
EAP_DEPARTURE = f"""
    dPo | special | X dPo
        {OURS}; !special E SZ; {RUNS_OUT} => !expect X.a red; !expect X.b red
        => neutral
"""
C_DEPARTURE = f"""
    Po | ordinary | X Po
        E X Pociąg; {RUNS_OUT} => !expect X.a red; !expect X.b red
        E X Pociąg => line X
    Pzk | ordinary | X Pzk
        => !expect X.arrow in
        E X Pociąg => line X
    dPo | special | X dPo
        !special E SZ; {RUNS_OUT} => X Po; !expect X.a red
        X Pzk => set for arrival
"""

STATION_BLOCK = """
    Dn | ordinary | DnH1 Dn
        => !until H green 15; !expect it1 green
        DnH2 Dn; !wait 10 => DnH2 has been used
    oDn | ordinary | DnH1 oDn
        !occupy it1; DnH1 Dn; !wait 10 => !clear it1; !wait 20; !expect DnH1 grey; !expect H.aspect S1
        DnH1 Dn; !until H green 15 => has been used
    zOz | ordinary | Oz zOz
        V NP; Oz ZZ; !until Oz green 15 => !until Oz grey 10; !refused B F Pociąg
        V NP; Oz ZZ; !until Oz green 15; B F Pociąg => has been used
    DnSz | special | DnSzH DnSz
        => !until H.aspect Sz 15
        !special DnSzH DnSz => is given
    oDnSz | ordinary | DnSzH oDnSz
        !special DnSzH DnSz; !until H.aspect Sz 15 => !expect H.aspect S1; !until DnSzH grey 10
        => is not given
    ZZ | ordinary | Oz ZZ
        V NP => !until Oz green 15; B F Pociąg
        V NP; Oz ZZ; !until Oz green 15 => is given
    oZZ | ordinary | Oz oZZ
        V NP; Oz ZZ => !wait 20; !expect Oz grey
        V NP; Oz ZZ; !until Oz green 15 => is given
"""
ENTRY_FROM_THE_LEFT = """
    NP | ordinary | W NP
        => A E Pociąg
        W NP => is on
    oNP | ordinary | W oNP
        W NP => !refused A E Pociąg
        => is not on
"""
EXIT_TO_THE_LEFT = f"""
    NO | ordinary | X NO
        {OURS} => E X Pociąg; !expect E.w24 on
        X NO => is on
    oNO | ordinary | X oNO
        {OURS}; X NO => !refused E X Pociąg
        => is not on
"""
TRACKS = f"""
    Zmk | ordinary | it1 Zmk
        => !refused A E Pociąg
        {NOT_OURS}
    Zmk | ordinary | X Zmk
        => !refused E X Pociąg
        {NOT_OURS}
    oZmk | ordinary | it1 oZmk
        it1 Zmk => A E Pociąg
        {NOT_OURS}
    oZmk | ordinary | X oZmk
        X Zmk => E X Pociąg
        {NOT_OURS}
    ZeroLO | special | it1 ZeroLO
        !fault it1 miscount => !occupy it1; !clear it1; !expect it1 grey
        => it1 is clear
    ZLO | special | itX ZLO
        !fault itX miscount => !occupy itX; !clear itX; !expect itX grey
        => itX is clear
"""
ROUTES = """
    Pociąg | ordinary | A F Pociąg
        => !until A green 5; !expect 1.position minus; !expect it2 green
        !occupy it2 => it2 is occupied
    Manewr | ordinary | Tm1 F Manewr
        => !until Tm1.aspect Ms2 5; !expect 1.position minus; !expect it2 yellow
        1 Stop => stopped
"""

CLOSED = "P1 Zamk; !until P1.road closed 60"
ATTENDED_CROSSING = f"""
    Zamk | ordinary | P1 Zamk
        => !expect P1.road warning; !wait 25; !expect P1.road warning; !until P1.road closed 15
        {CLOSED} => is closed
    Otw | ordinary | P1 Otw
        {CLOSED} => !until P1.road open 30
        {CLOSED}; A E Pociąg => locked
    Przerwa | ordinary | P1 Przerwa
        P1 Zamk; !wait 18 => !wait 60; !expect P1 pink/black
        => not moving
    ZamkAw | special | P1 ZamkAw
        => !until P1.road closed 21
        {CLOSED} => is closed
    OtwAw | special | P1 OtwAw
        {CLOSED}; A E Pociąg => !expect A.aspect S1; !until P1.road open 30
        => is open
"""
AUTOMATIC_CROSSING = """
    Akt | special | P3 Akt
        => !until P3.road closed 60
        !ground P3 local-open => worked on the spot
    deAkt | special | P3 deAkt
        !special P3 Akt => !until P3.road open 60
        => not activated
    ZamkAw | special | P3 ZamkAw
        => !until P3.road closed 60
        !ground P3 local-open => worked on the spot
    OtwAw | special | P3 OtwAw
        !special P3 ZamkAw => !until P3.road open 60
        => is open
"""
CONTROL = f"""
    ZPO | ordinary | ZPO
        {OTHERS} => !ground station OPO; A Stop
        => this seat controls
    oZPO | ordinary | oZPO
        {OTHERS}; ZPO => !ground station OPO; !refused A Stop
        {OTHERS} => the local panel controls
    OPO | ordinary | OPO
        => !refused A Stop
        {OTHERS} => the local panel controls
    APO | special | APO
        {OTHERS} => A Stop
        => this seat controls
"""
TECHNICAL = f"""
    Włącz | ordinary | Ośw Włącz
        => !expect Ośw green
        {NOT_OURS}
    Włącz | special | Went Włącz
        => !expect Went green
        {NOT_OURS}
    Wyłącz | ordinary | Went Wyłącz
        !special Went Włącz => !expect Went grey
        {NOT_OURS}
    NN | special | NN
        oNN => 1 Minus; !until 1.position minus 3
        {NOT_OURS}
    oNN | ordinary | oNN
        => !refused 1 Minus
        {NOT_OURS}
    GR | special | GR
        !fault station snow => 1 Minus; !until 1.position minus 3
        {NOT_OURS}
    oGR | ordinary | oGR
        !special GR; !fault station snow => 1 Minus; !wait 10; !expect 1.position none
        {NOT_OURS}
    AOR | special | AOR
        => !fault station snow; 1 Minus; !until 1.position minus 3
        {NOT_OURS}
    oAOR | ordinary | oAOR
        !special AOR => !fault station snow; 1 Minus; !wait 10; !expect 1.position none
        {NOT_OURS}
"""


def filled(text, **words):
    for word in sorted(words, key=len, reverse=True):
        text = text.replace(f"@{word}", words[word])
    return text


EVERY_COMMAND = [
    *rows(1, SYMBOLS, SIGNALS),
    *rows(2, SYMBOLS, filled(POINTS, P="2", S="iz2", HELD="E X Pociąg") + POINT_IN_A_TRAIN_ROUTE),
    *rows(2, SYMBOLS, filled(POINTS, P="Wk4", S="izW", HELD="F X Pociąg; !wait 3")),
    *rows(3, EAC, EAC_FAMILY + EAC_ONLY),
    *rows(4, EAC95, EAC_FAMILY + EAC95_ONLY),
    *rows(5, EA, AUTOMATIC + EA_ONLY),
    *rows(
        6,
        EAP,
        DIRECTION + UNUSED_DIRECTION + filled(ARRIVAL, SET=THEIRS, UNSET="", WHY="neutral") + EAP_DEPARTURE,
    ),
    *rows(7, C_IN, filled(ARRIVAL, SET="", UNSET="!neighbour W Pzk", WHY="set for departure")),
    *rows(7, C_OUT, C_DEPARTURE),
    *rows(8, DISTRICT, STATION_BLOCK),
    *rows(9, LEFT_ENTRY, ENTRY_FROM_THE_LEFT),
    *rows(9, LEFT_EXIT, EXIT_TO_THE_LEFT),
    *rows(10, SYMBOLS, TRACKS),
    *rows(11, SYMBOLS, ROUTES),
    *rows(12, EQUIPMENT, ATTENDED_CROSSING),
    *rows(13, EQUIPMENT, AUTOMATIC_CROSSING),
    *rows(14, SYMBOLS, CONTROL),
    *rows(15, EQUIPMENT, TECHNICAL),
]
every_command = pytest.mark.parametrize("row", EVERY_COMMAND, ids=str)


def picture(rig):
    """Every piece of every symbol but its marking."""
    names = ("", *rig.station.layout.names())
    return {
        (name, piece): paint
        for name in names
        for piece, paint in rig.screen.paints(name).items()
        if piece != MARK
    }


def marked(rig):
    names = ("", *rig.station.layout.names())
    return {name for name in names if str(rig.screen.paints(name)[MARK].look) == "orange"}


def test_the_list_has_as_many_codes_as_each_table():
    codes = [{row.code for row in EVERY_COMMAND if row.table == table} - {"ZLO"} for table in range(1, 16)]
    assert [len(each) for each in codes] == [16, 14, 6, 7, 6, 7, 6, 7, 4, 3, 2, 5, 4, 4, 8]
    assert all(row.code in row.command.split() and row.type in (ORDINARY, SPECIAL) for row in EVERY_COMMAND)


@every_command
def test_a_command_has_its_type_and_its_effect(rig_on, row):
    """§11.10, §11.13, §8.27.2. The twin is never given the command."""
    rig, twin = rig_on(*row.station), rig_on(*row.station)
    rig.run(f"{row.before}; {row.command}")
    twin.run(f"{row.before}; !wait 0")
    if row.type == SPECIAL:
        assert marked(rig) >= set(row.command.split()[:-1] or [""])
        rig.run("!expect screen.background dim-grey; !refused !confirm; !wait 5")
        twin.run("!wait 5")
        assert picture(rig) == picture(twin)
        rig.run("!confirm")
    assert not marked(rig)
    rig.run(f"!expect screen.background black; !refused !confirm; {row.effect}")
    with pytest.raises(AssertionError):
        twin.run(row.effect)


@every_command
def test_a_command_is_refused_for_a_cause_and_changes_nothing(rig_on, row):
    rig, twin = rig_on(*row.station), rig_on(*row.station)
    for each in (rig, twin):
        each.run(f"{row.obstacle}; !wait 0")
    # §11.15: the traffic situation never bars a special command's first phase. Another's post does.
    if row.type == SPECIAL and row.obstacle != "OPO":
        rig.run(f"{row.command}; !cancel")
        twin.run("!wait 5")
    causes = rig.refusal(row.command)
    assert any(row.cause in cause for cause in causes), causes
    assert picture(rig) == picture(twin)


@pytest.mark.parametrize(
    ("script", "shown"),
    [
        pytest.param("A Stop; !special A SZ", "A.aspect Sz", id="1.2-stop-allows-sz"),
        pytest.param("!special A SZ; A Stop", "A.aspect Sz", id="1.2-stop-leaves-sz"),
        pytest.param("Tm1 E Manewr; Tm1 Stop", "Tm1.aspect Ms1", id="1.2-stop-ends-ms2"),
        pytest.param("!special A SZ; A Stój", "A.aspect S1", id="1.4-stoj-ends-sz"),
        pytest.param("E X Pociąg; !special s1 ZDSP", "itB grey, iz3 green", id="1.5-marker-zdsp"),
        pytest.param("E Ek Manewr; s1 ZDSM", "itB grey, iz3 yellow", id="1.5-marker-zdsm"),
        pytest.param("Wk4 Minus; !wait 3; F X Pociąg; !wait 3", "Wk4.position plus", id="2.1-plus-protects"),
    ],
)
def test_the_notes_under_the_tables(rig_on, script, shown):
    rig_on(*SYMBOLS).run(f"{script}; {expect(shown)}")


@pytest.mark.parametrize(
    ("station", "command", "names"),
    [
        (EQUIPMENT, "3 MinBZ", {"3", "4ab"}),
        (YARD, "2 ZeroLO", {"1", "2", "3"}),
        (YARD, "iz1 ZeroLO", {"1", "2", "3"}),
    ],
)
def test_a_special_command_marks_all_that_it_concerns(rig_on, station, command, names):
    """§11.13"""
    rig = rig_on(*station)
    rig.run(command)
    assert marked(rig) >= names


def test_additional_codes_are_short_and_distinct():
    """§11.23. Entry ignores case and Polish letters, so neither may be all that tells two codes apart."""
    standard = {row.code for row in EVERY_COMMAND}
    additional = {code for each in COMMANDS for code in (each.code, each.alias) if code} - standard
    assert additional
    assert [code for code in additional if len(code) > 8] == []
    assert len({fold(code) for code in standard | additional}) == len(standard | additional)


def test_a_standard_code_keeps_its_type_on_equipment_that_the_tables_leave_out():
    """§11.24"""
    allowed = {(row.code, row.type == SPECIAL) for row in EVERY_COMMAND}
    standard = {code for code, _ in allowed}
    assert {(each.code, each.special) for each in COMMANDS if each.code in standard} <= allowed
