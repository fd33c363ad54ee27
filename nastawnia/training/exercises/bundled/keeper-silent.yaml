format: 1
title: {en: A keeper does not answer, pl: Dróżnik się nie zgłasza}
brief:
  en: >
    Train 55101 leaves track 1 at Klony for Rudnik at 06:05. Keepers 7 and 9 guard the crossings on that line.
  pl: >
    Pociąg 55101 odjeżdża z toru 1 w Klonach do Rudnika o 06:05. Przejazdów na tym szlaku strzegą dróżnicy 7 i 9.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 55101, to: R, track: 1, departure: 06:05, length: 80}
minutes: 35
events:
  - do: "!happen silent 9"
goals:
  - text: {en: Send train 55101 to Rudnik, pl: Wypraw pociąg 55101 do Rudnika}
    when: train 55101 gone
answer: |
  !await time 06:02 300
  !call R F1a 55101
  !await heard F4a 55101 30
  !readback R
  !call keepers:R F13b 55101
  !await heard no-answer 30
  !call keepers:R F13b 55101
  !call R ask-keepers
  !wait 10
  !order O 55101 at=R speed=20 reason=dróżnik 9 nie zgłasza się
  F R Pociąg
  !await train 55101 departed 900
  !call R F13 55101
  !await heard F14 55101 900
  !readback R
errors:
  - what: {en: No limit of 20 km/h, pl: Brak ograniczenia do 20 km/h}
    rule: crossing-unwarned
    replace: |
      !order O 55101 at=R speed=20 reason=dróżnik 9 nie zgłasza się
  - what: {en: A limit that is too high, pl: Zbyt wysoka prędkość w rozkazie}
    rule: crossing-unwarned
    replace: |
      !order O 55101 at=R speed=20 reason=dróżnik 9 nie zgłasza się
    with: |
      !order O 55101 at=R speed=40
