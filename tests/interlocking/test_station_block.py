"""Box TD1 works the signals F and H and point 11."""

import pytest

from nastawnia.interlocking.statuses import WarrantStatus
from rig import DISTRICT

ORDERED = "DnH1 Dn; !until H.aspect S5 10"
CONSENTED = "V NP; Oz ZZ; !wait 7"
RUNS_IN = "!occupy itX; !occupy iz11; !clear itX; !occupy it1; !clear iz11"


def state(rig, name):
    return rig.screen.status(name, WarrantStatus).state.name


@pytest.mark.parametrize("command", ["H C Pociąg", "H SZ", "11 Minus"])
def test_the_dispatcher_does_not_work_the_subordinate_boxs_equipment(district, command):
    """Ie-4 §45.3.1, §45.7"""
    assert district.refusal(command)[0].endswith("is worked by TD1")


def test_an_order_serves_one_train_and_returns_by_itself(district):
    """Ie-4 §45.3.3-4"""
    district.run(f"!wait 60; !expect H.aspect S1; {ORDERED}; !refused DnH1 oDn; !refused DnH2 Dn")
    district.run(f"{RUNS_IN}; !clear it1; !wait 60; !expect H.aspect S1")
    assert state(district, "DnH1") == "NONE"


def test_an_order_does_not_clear_a_signal_again_after_a_fault(district):
    """Ie-4 §45.3.3"""
    district.run(f"{ORDERED}; !occupy it1; !clear it1; !wait 60; !expect H.aspect S1")
    district.run("H ZCZ; !wait 92; DnH1 Dn")


def test_the_signaller_waits_until_the_route_is_free(district):
    district.run("!occupy it1; DnH1 Dn; !wait 60; !expect H.aspect S1; !clear it1; !until H.aspect S5 5")


def test_an_exit_order_waits_for_the_line_block(district):
    district.run(
        "Dn2X Dn; !wait 60; !expect 11.position plus; X Wbl; !neighbour X Pzk; !until F.aspect S10 9"
    )


def test_an_unused_order_can_be_withdrawn(district):
    """Ie-4 §45.3.5"""
    district.run("DnH2 Dn; !wait 8; DnH2 oDn; !wait 60; !expect H.aspect S1; !expect it2 grey")


def test_stoj_revokes_the_order_and_the_route_is_released_with_its_delay(district):
    """Ie-4 §45.3.7"""
    district.run(f"{ORDERED}; H Stój; !expect H.aspect S1; !wait 90; !expect it1 pink")
    assert state(district, "DnH1") == "REVOKED"
    district.run("!wait 15; !expect it1 grey; !expect H.aspect S1; DnH1 Dn")


@pytest.mark.parametrize("seconds", [1, 3])
def test_stoj_revokes_an_order_that_is_not_yet_carried_out(district, seconds):
    """Ie-4 §45.3.7"""
    district.run(f"DnH1 Dn; !wait {seconds}; H Stój; !wait 60; !expect H.aspect S1; DnH1 Dn")


def test_a_route_needs_its_consent_which_serves_once(district):
    """Ie-4 §45.3.2-3"""
    district.run("V NP; !refused B F Pociąg; Oz ZZ; !refused B F Pociąg; !wait 7; B F Pociąg")
    district.run("!expect B.aspect S5; !refused Oz zOz; B Stój; !refused B F Pociąg; !special B ZDP; !wait 2")
    assert district.refusal("B F Pociąg") == ["Oz is not given"]


def test_a_consent_is_withheld_while_the_route_is_not_free(district):
    district.run(f"!occupy it2; {CONSENTED}; !wait 60")
    assert state(district, "Oz") == "REQUESTED"
    district.run("Oz oZZ; !clear it2; !wait 60; !refused B F Pociąg")


def test_a_route_may_need_two_consents(rig_on):
    """Ie-4 §45.3.2"""
    rig = rig_on(DISTRICT, ("  SM1:", "  Oz2: {type: consent, from: B, at: [50, -12]}\n  SM1:"))
    rig.run(f"{CONSENTED}; !refused B F Pociąg; Oz2 ZZ; !wait 7; B F Pociąg; !expect B.aspect S5")


def test_an_unused_consent_can_be_returned(district):
    """Ie-4 §45.3.5"""
    district.run(f"{CONSENTED}; Oz zOz; !refused B F Pociąg; !wait 2; Oz ZZ")


def test_the_box_that_gave_a_consent_can_put_the_signal_back(district):
    """Ie-4 §45.3.7"""
    district.run(f"{CONSENTED}; B F Pociąg; !ground Oz revoke; !expect B.aspect S1; !refused B F Pociąg")
    district.run("!wait 200; !expect it2 green; !special B ZDP; !wait 7; Oz ZZ")


def test_sz_spends_the_consent_so_that_zoz_cannot_release_the_route_before_the_train(district):
    """Ie-4 §45.3.4-5"""
    district.run(f"{CONSENTED}; !fault B no-clear; B F Pociąg; !special B SZ")
    assert district.refusal("Oz zOz") == ["Oz has been used"]


def test_an_order_for_sz_serves_once(district):
    """Ie-4 §45.7"""
    district.run("!special DnSzH DnSz; !until H.aspect Sz 8; !wait 90; !expect H.aspect S1; !wait 60")
    district.run("!expect H.aspect S1; !special DnSzH DnSz; !wait 8; DnSzH oDnSz; !expect H.aspect S1")


def test_sz_follows_the_way_of_the_standing_order_and_spends_it(district):
    """Ie-4 §45.3.3"""
    district.run("!fault it2 detector; DnH2 Dn; !special DnSzH DnSz; !until H.aspect Sz 15")
    district.run("!expect 11.position minus; !repair it2; !wait 200; !expect H.aspect S1; DnH2 Dn")


def test_sz_waits_for_a_point_that_has_failed_until_the_dispatcher_secures_it(district):
    """WKD A-5 §29.4"""
    district.run("!fault it2 detector; !fault 11 jammed; DnH2 Dn; !special DnSzH DnSz; !wait 60")
    district.run("!expect H.aspect S1; 11 Stop; !until H.aspect Sz 5")


def test_an_order_for_sz_is_refused_at_a_clear_signal(district):
    district.run(ORDERED)
    assert district.refusal("DnSzH DnSz") == ["signal H shows S5"]


def test_an_order_for_sz_lapses_if_the_signal_clears_first(district):
    """Otherwise Sz would come on behind the train."""
    district.run(f"DnH1 Dn; !special DnSzH DnSz; !until H.aspect S5 5; !wait 20; {RUNS_IN}; !wait 20")
    district.run("!expect H.aspect S1")
    assert state(district, "DnSzH") == "NONE"
