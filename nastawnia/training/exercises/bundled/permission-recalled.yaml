format: 1
title: {en: A permission is recalled, pl: Cofnięcie pozwolenia}
brief:
  en: >
    Train 55101 leaves track 1 at Klony for Rudnik at 06:06; that line has keepers. Rudnik is short of tracks this
    morning, and may change its mind.
  pl: >
    Pociąg 55101 odjeżdża z toru 1 w Klonach do Rudnika o 06:06; na tym szlaku są dróżnicy. Rudnik ma dziś mało
    wolnych torów i może zmienić zdanie.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 55101, to: R, track: 1, departure: 06:06, length: 80}
minutes: 35
events:
  - {when: heard F4a 55101, after: 10, do: ["!hear R F7a 55101", "!happen busy R"]}
  - {when: said F8a 55101, after: 5, do: "!hear R F9"}
  - {when: said F8a 55101, after: 300, do: ["!happen ready R", "!hear R F10"]}
goals:
  - text: {en: Deal with the recall, pl: Zareaguj na cofnięcie pozwolenia}
    when: said F8a 55101
  - text: {en: Send train 55101 to Rudnik, pl: Wypraw pociąg 55101 do Rudnika}
    when: train 55101 gone
answer: |
  !await time 06:02 600
  !call R F1a 55101
  !await heard F4a 55101 30
  !readback R
  !call keepers:R F13b 55101
  F R Pociąg
  !await heard F7a 55101 300
  F Stój
  !call R F8a 55101
  !call keepers:R cancel-train 55101
  !await heard F9 30
  !readback R
  !await heard F10 600
  !readback R
  !call R F1a 55101
  !wait 10
  !readback R
  !call keepers:R F13b 55101
  F R Pociąg
  !await train 55101 departed 900
  !call R F13 55101
  !await heard F14 55101 900
  !readback R
errors:
  - what: {en: Reusing the permission, pl: Użycie cofniętego pozwolenia}
    rule: permission-recalled
    replace: |
      !call R F1a 55101
      !wait 10
      !readback R
  - what: {en: Reporting the train held with its signal clear, pl: Zgłoszenie zatrzymania przy sygnale zezwalającym}
    rule: held-falsely
    replace: |
      F Stój
  - what: {en: Not cancelling the keepers, pl: Brak odwołania u dróżników}
    rule: keepers-uncancelled
    replace: |
      !call keepers:R cancel-train 55101
