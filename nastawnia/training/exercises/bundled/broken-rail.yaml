format: 1
title: {en: A broken rail, pl: Pęknięta szyna}
brief:
  en: >
    Train 55101 leaves track 1 at Klony for Rudnik at 06:06; that line has keepers. The frost has been hard.
    Whatever happens, the train must reach Rudnik safely.
  pl: >
    Pociąg 55101 odjeżdża z toru 1 w Klonach do Rudnika o 06:06; na tym szlaku są dróżnicy. W nocy był silny mróz.
    Cokolwiek się stanie, pociąg ma bezpiecznie dojechać do Rudnika.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 55101, to: R, track: 1, departure: 06:06, length: 80}
minutes: 45
repair: 8
events:
  - {at: 06:02, do: "!happen broken-rail R 30"}
goals:
  - text: {en: "Have the track mended, and open it", pl: Każ naprawić tor i otwórz go}
    when: [repaired R, line R normal]
  - text: {en: Send train 55101 to Rudnik, pl: Wypraw pociąg 55101 do Rudnika}
    when: train 55101 gone
answer: |
  !await heard obstruction 300
  !call R F21 pękniętej szyny
  R Zmk pęknięta szyna
  !call keepers:R F21 pękniętej szyny
  !call maintenance call-out R
  !call controller Pęknięta szyna na szlaku do Rudnika
  !await heard works-done 900
  !readback maintenance
  !call R F22
  !call keepers:R F22
  R oZmk
  !call R warning element=R speed=30
  !call R F1a 55101
  !await heard F4a 55101 30
  !readback R
  !order O 55101 at=R speed=30 reason=naprawiona szyna
  !call keepers:R F13b 55101
  F R Pociąg
  !await train 55101 departed 900
  !call R F13 55101
  !await heard F14 55101 900
  !readback R
errors:
  - what: {en: Opening the track before the report, pl: Otwarcie toru przed zgłoszeniem}
    rule: opened-unfit
    replace: |
      !await heard works-done 900
      !readback maintenance
    with: |
      !wait 60
  - what: {en: Sending the train onto the broken rail, pl: Wyprawienie pociągu na pękniętą szynę}
    rule: onto-danger
    script: |
      !await heard obstruction 300
      !call R F1a 55101
      !await heard F4a 55101 30
      !readback R
      F R Pociąg
  - what: {en: No order O afterwards, pl: Brak rozkazu „O” po naprawie}
    rule: train-unwarned
    replace: |
      !order O 55101 at=R speed=30 reason=naprawiona szyna
