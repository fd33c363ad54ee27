format: 1
title: {en: A new speed limit, pl: Nowe ograniczenie prędkości}
brief:
  en: >
    Train 55102 leaves track 1 at Klony for Mokre at 06:06, and train 55103 comes from there at 06:18 and ends its
    run. A track inspector is walking that line. You keep the books yourself.
  pl: >
    Pociąg 55102 odjeżdża z toru 1 w Klonach do Mokrego o 06:06, a pociąg 55103 przyjeżdża stamtąd o 06:18 i kończy
    bieg. Na tym szlaku trwa obchód toru. Dokumentację prowadzisz samodzielnie.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 55102, to: M, track: 1, facing: left, departure: 06:06, length: 80}
  - {number: 55103, from: M, track: 1, arrival: 06:18, length: 80}
minutes: 45
books: manual
events:
  - {at: 06:01, do: "!happen warning M 30"}
goals:
  - text: {en: Send train 55102 to Mokre, pl: Wypraw pociąg 55102 do Mokrego}
    when: train 55102 gone
  - text: {en: Take train 55103 in, pl: Przyjmij pociąg 55103}
    when: train 55103 confirmed
answer: |
  !await heard warning 200
  !readback maintenance
  !entry warnings number=1 from=now place=M speed=30 reason=stan toru
  !call M warning element=M speed=30
  !await time 06:03 300
  !call M F1a 55102
  !await heard F4a 55102 30
  !readback M
  !entry register M train=55102 permission=now
  !order O 55102 at=M speed=30 reason=stan toru
  C M Pociąg
  !await train 55102 departed 400
  !entry register M train=55102 departed=now
  !call M F13 55102
  !await heard F14 55102 600
  !readback M
  !entry register M train=55102 arrived=now
  !await heard F1a 55103 1200
  !call M F4a 55103
  !entry register M train=55103 permission=now
  A F Pociąg
  !await heard F13 55103 900
  !readback M
  !entry register M train=55103 departed=now
  !await train 55103 arrived 600
  !call M F14 55103
  !entry register M train=55103 arrived=now
errors:
  - what: {en: A train leaves unwarned, pl: Pociąg odjeżdża bez ostrzeżenia}
    rule: train-unwarned
    replace: |
      !order O 55102 at=M speed=30 reason=stan toru
  - what: {en: The neighbour is not told, pl: Brak zawiadomienia sąsiada}
    rule: warning-untold
    replace: |
      !call M warning element=M speed=30
  - what: {en: The warning is not entered, pl: Brak wpisu ostrzeżenia}
    rule: warning-unbooked
    replace: |
      !entry warnings number=1 from=now place=M speed=30 reason=stan toru
