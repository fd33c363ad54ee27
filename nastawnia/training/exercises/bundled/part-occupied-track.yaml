format: 1
title: {en: Onto a part-occupied track, pl: Wjazd na tor częściowo zajęty}
brief:
  en: >
    Both tracks at Klony are occupied: a railcar stands at the far end of track 1, and tank wagons with dangerous
    goods on track 2. Railcar 55103 from Mokre has to come in all the same. The station rules allow it to be stopped
    outside.
  pl: >
    Oba tory w Klonach są zajęte: na końcu toru 1 stoi wagon motorowy, a na torze 2 cysterny z towarami
    niebezpiecznymi. Mimo to trzeba przyjąć wagon motorowy 55103 z Mokrego. Regulamin pozwala zatrzymać go przed
    semaforem.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 55101, track: 1, length: 40}
  - {number: 555200, track: 2, length: 100, dangerous: true, note: Towary niebezpieczne}
  - {number: 55103, from: M, track: 1, arrival: 06:06, length: 40}
minutes: 30
goals:
  - text: {en: Take train 55103 in, pl: Przyjmij pociąg 55103}
    when: [train 55103 arrived, train 55103 confirmed]
answer: |
  !await heard F1a 55103 1200
  !call M F4a 55103
  !await heard F13 55103 900
  !readback M
  !await train 55103 held A 600
  1 Stop
  !order O 55103 at=it1 speed=20 reason=tor częściowo zajęty
  !call 55103 on-sz track=1 reason=zajętości toru
  A SZ
  !wait 5
  !confirm
  !await train 55103 arrived 600
  !await signal A stop 100
  !call M F14 55103
also:
  - replace: |
      !order O 55103 at=it1 speed=20 reason=tor częściowo zajęty
      !call 55103 on-sz track=1 reason=zajętości toru
      A SZ
      !wait 5
      !confirm
    with: |
      !order S 55103 entry=A at=it1 speed=20
errors:
  - what: {en: No order O, pl: Brak rozkazu „O”}
    rule: path-occupied
    replace: |
      !order O 55103 at=it1 speed=20 reason=tor częściowo zajęty
  - what: {en: Onto the track with dangerous goods, pl: Wjazd na tor z towarami niebezpiecznymi}
    rule: dangerous-onto-occupied
    replace:
      - |
        1 Stop
      - |
        !order O 55103 at=it1 speed=20 reason=tor częściowo zajęty
    with:
      - |
        1 Minus
        !wait 5
        1 Stop
      - |
        !order O 55103 at=it2 speed=20
