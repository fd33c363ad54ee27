format: 1
title: {en: No room for a train, pl: Brak toru dla pociągu}
brief:
  en: >
    Both tracks at Klony are occupied, and the station rules forbid holding a train outside on the gradient from
    Mokre. Mokre is about to offer train 55103. Train 55101 leaves track 1 for Rudnik at 06:08; that line has
    keepers.
  pl: >
    Oba tory w Klonach są zajęte, a regulamin zabrania zatrzymywać pociąg na spadku przed semaforem od Mokrego.
    Mokre zaraz zażąda pozwolenia dla pociągu 55103. Pociąg 55101 odjeżdża z toru 1 do Rudnika o 06:08; na tym
    szlaku są dróżnicy.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 55101, to: R, track: 1, departure: 06:08, length: 80}
  - {number: 555200, track: 2, length: 300}
  - {number: 55103, from: M, track: 1, arrival: 06:07, length: 80}
minutes: 35
goals:
  - text: {en: Do not accept train 55103 while it has no track, pl: "Nie przyjmuj pociągu 55103, dopóki nie ma dla niego toru"}
    when: [train 55101 departed, not train 55103 set-off]
  - text: {en: Take train 55103 in, pl: Przyjmij pociąg 55103}
    when: [train 55103 arrived, train 55103 confirmed]
answer: |
  !await heard F1a 55103 600
  !call M F5a train=55103 reason=brak wolnego toru
  !await time 06:05 600
  !call R F1a 55101
  !await heard F4a 55101 30
  !readback R
  !call keepers:R F13b 55101
  F R Pociąg
  !await train 55101 departed 900
  !call R F13 55101
  !await heard F14 55101 900
  !readback R
  !call M F6a 55103
  A F Pociąg
  !await heard F13 55103 900
  !readback M
  !await train 55103 arrived 600
  !call M F14 55103
errors:
  - what: {en: Formula 4a after a refusal, pl: Wzór 4a po odmowie}
    rule: grant-formula
    replace: |
      !call M F6a 55103
    with: |
      !call M F4a 55103
  - what: {en: Confirming the arrival early, pl: Zbyt wczesne potwierdzenie przyjazdu}
    rule: arrival-early
    replace: |
      !await train 55103 arrived 600
    with: |
      !await train 55103 passed A 600
  - what: {en: Refusing with no reason, pl: Odmowa bez przyczyny}
    rule: no-reason
    replace: |
      !call M F5a train=55103 reason=brak wolnego toru
    with: |
      !call M F5a 55103
