from nastawnia.interlocking.layout.posts import STATION
from nastawnia.interlocking.statuses import PostStatus


def power(rig):
    status = rig.screen.status(STATION, PostStatus)
    return status.voltage, status.current


def test_a_point_takes_3_s_and_draws_current(rig):
    rig.run("1 Minus; !wait 2.9; !expect 1.position none; !expect 1 black")
    assert power(rig) == (True, True)
    rig.run("!wait 0.1; !expect 1.position minus; !expect 1 grey")
    assert power(rig) == (True, False)


def test_a_jammed_point_fails_after_8_s_and_can_be_sent_back(rig):
    rig.run("!fault 1 jammed; 1 Minus; !wait 7.9; !expect 1 black; !wait 0.1; !expect 1 white/black")
    rig.run("1 Plus; !wait 3; !expect 1.position plus; !repair 1; 1 Minus; !wait 3; !expect 1.position minus")


def test_lost_detection_returns_with_the_repair(rig):
    rig.run("!fault Wk3 no-detection; !expect Wk3 white/black; !expect Wk3.position none")
    rig.run("!repair Wk3; !expect Wk3 grey; !expect Wk3.position plus")


def test_trailing_shows_until_ksr_even_in_an_end_position(rig):
    assert rig.refusal("4 KSR") == ["point 4 has not been trailed"]
    rig.run("!fault 4 trailed; !expect 4.position none; 4 Plus; !wait 3; !expect 4.position plus")
    rig.run("!expect 4 red/black; !refused B C Pociąg; !special 4 KSR; !expect 4 grey; B C Pociąg")


def test_ksr_alone_does_not_restore_detection(rig):
    rig.run("!fault 4 trailed; !special 4 KSR; !expect 4 white/black; !refused B C Pociąg")


def test_bz_bypasses_occupancy_and_nothing_else(rig):
    rig.run("!fault iz1 detector; !refused 1 Minus; !special 1 MinBZ; !wait 3; !expect 1.position minus")
    rig.run("!special 1 PlusBZ; !wait 3; !expect 1.position plus; !repair iz1; A E Pociąg; 1 Stop; oNN")
    assert rig.refusal("1 MinBZ") == [
        "point 1 is locked in route A-E",
        "the point power is off",
        "point 1 is stopped (Stop)",
    ]


def test_stop_and_zmk_on_a_point(rig):
    rig.run("!refused 1 oStop; 1 Stop; !expect 1 pink; !refused 1 Minus; 1 oStop; 1 Minus; !refused 1 Stop")
    rig.run(
        "!refused 1 oZmk; 1 Zmk bent blade; !expect iz1.line double; 1 Plus; 1 oZmk; !expect iz1.line single"
    )


def test_cutting_the_power_stops_a_moving_point(rig):
    rig.run("1 Minus; !wait 1; oNN; !wait 10; !expect 1 white/black; !refused 1 Plus; !refused oNN")
    assert power(rig) == (False, False)
    rig.run("Brzezina NN; !refused !confirm; !wait 5; !confirm; !wait 10; !expect 1 white/black")
    rig.run("1 Minus; !wait 3; !expect 1.position minus")


def test_sz_lasts_90_s_and_goes_out_by_osz_or_stoj(rig):
    rig.run("!special A SZ; !wait 89.9; !expect A.aspect Sz; !wait 0.1; !expect A.aspect S1; !refused A oSZ")
    rig.run("!special A SZ; A oSZ; !expect A.aspect S1; !special A SZ; A Stój; !expect A.aspect S1")


def test_stop_neither_bars_sz_nor_puts_it_out(rig):
    """Ie-104 §12.1 note 2"""
    rig.run(
        "A Stop; !expect A pink; !special A SZ; !expect A.aspect Sz; A oStop; A Stop; !expect A.aspect Sz"
    )


def test_sz_never_replaces_a_proceed_aspect_nor_is_replaced_by_one(rig):
    rig.run("A E Pociąg")
    assert rig.refusal("A SZ") == ["signal A shows S5"]
    rig.run("A Stój; !special A SZ; !refused A E Pociąg; !wait 90; !expect A red")


def test_signal_faults(rig):
    rig.run("!fault A red-lamp; !expect A.aspect dark; !expect A red/black; A E Pociąg; !expect A.aspect S5")
    rig.run("!special A ZDP; !fault B no-clear; B C Pociąg; !expect B.aspect S1; !expect B red")
    assert "signal B has failed to clear" in rig.recorded()
    rig.run("!special B SZ; !expect B.aspect Sz")


def test_closing_a_section(rig):
    rig.run("!refused it1 oZmk; it1 Zmk; !expect it1.line double; !refused Tm2 C Manewr")
    rig.run("!occupy it1; !expect it1 red; !expect it1.line double; it1 oZmk; !expect it1.line single")


def test_zerolo_leaves_a_section_occupied_until_a_vehicle_has_entered_and_left(rig):
    assert rig.refusal("iz3 ZeroLO") == ["section iz3 is clear"]
    rig.run("!fault iz3 miscount; !expect iz3 red; iz3 ZLO; !expect 3.mark orange; !wait 5; !confirm")
    rig.run(
        "!expect iz3 dark-red; !refused 3 Minus; !occupy iz3; !expect iz3 dark-red; !clear iz3; !expect "
        "iz3 grey"
    )
