format: 1
title: {en: An overdue train, pl: Pociąg nie dojechał w czasie}
brief:
  en: >
    Two trains leave Klony for Mokre, 55102 at 06:03 and 55104 at 06:12. The running time is about three minutes,
    and radio reception in the forest is poor.
  pl: >
    Z Klonów do Mokrego odjeżdżają dwa pociągi: 55102 o 06:03 i 55104 o 06:12. Czas jazdy wynosi około trzech minut,
    a łączność radiowa w lesie jest słaba.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 55102, to: M, track: 1, facing: left, departure: 06:03, length: 80}
  - {number: 55104, to: M, track: 2, facing: left, departure: 06:12, length: 80}
minutes: 55
repair: 6
events:
  - {when: train 55102 entered itM, after: 30, do: ["!happen silent 55102", "!happen breakdown 55102"]}
goals:
  - text: {en: Get train 55102 to Mokre, pl: Doprowadź pociąg 55102 do Mokrego}
    when: train 55102 gone
  - text: {en: Send train 55104 after it, pl: Wypraw za nim pociąg 55104}
    when: train 55104 gone
answer: |
  !call M F1a 55102
  !await heard F4a 55102 30
  !readback M
  C M Pociąg
  !await train 55102 departed 400
  !call M F13 55102
  !await time 06:12 900
  !call M ask-arrived 55102
  !plate M occupied
  !refused !call 55102 ask-position
  !call controller rescue 55102
  !await heard F14 55102 1500
  !readback M
  !plate M occupied off
  !call M F1a 55104
  !await heard F4a 55104 30
  !readback M
  D M Pociąg
  !await train 55104 departed 900
  !call M F13 55104
  !await heard F14 55104 900
  !readback M
errors:
  - what: {en: Sending the next train on Sz, pl: Wyprawienie następnego pociągu na Sz}
    rule: line-not-clear
    replace: |
      !call M ask-arrived 55102
    with: |
      1 Minus
      !wait 5
      1 Stop
      D SZ
      !wait 5
      !confirm
  - what: {en: Not enquiring, pl: Brak zapytania o pociąg}
    rule: overdue-ignored
    replace: |
      !await time 06:12 900
    with: |
      !await time 06:20 1200
