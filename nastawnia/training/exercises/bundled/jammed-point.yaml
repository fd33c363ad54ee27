format: 1
title: {en: A point will not go over, pl: Zwrotnica nie daje się przestawić}
brief:
  en: >
    Ballast was unloaded at the Lipnik end during the night, and point 1 has not been thrown since. Train 44113 from
    Lipnik is booked for track 2; both tracks have a platform. The technician needs ten minutes.
  pl: >
    W nocy od strony Lipnika rozładowywano tłuczeń i od tego czasu nie przestawiano zwrotnicy 1. Pociąg 44113 z
    Lipnika ma według rozkładu wjechać na tor 2; perony są przy obu torach. Automatyk potrzebuje dziesięciu minut.
station: olszyny
start: 06:00
trains:
  - {number: 44113, from: L, track: 2, arrival: 06:06, length: 80}
minutes: 45
repair: 10
events:
  - {do: "!fault 1 jammed"}
goals:
  - text: {en: "Take train 44113 in, and confirm its arrival", pl: Przyjmij pociąg 44113 i potwierdź jego przyjazd}
    when: [train 44113 arrived, train 44113 confirmed]
  - text:
      en: Have point 1 working in both positions
      pl: Doprowadź do tego, by zwrotnica 1 działała w obu położeniach
    when: [repaired 1, point 1 minus]
answer: |
  !await heard F1a 44113 900
  !call L F4a 44113
  !await line L asked 300
  L Pzk
  A E Pociąg
  !await faulty 1 30
  1 Plus
  !call technician fault 1
  !wait 5
  A F Pociąg
  !await train 44113 arrived 600
  L Ko
  !await repaired 1 700
  1 Minus
  !await point 1 minus 10
also:
  # The train waits for the repair, and takes its booked track.
  - replace: |-
      !wait 5
      A F Pociąg
      !await train 44113 arrived 600
      L Ko
      !await repaired 1 700
      1 Minus
      !await point 1 minus 10
    with: |-
      !await repaired 1 700
      A E Pociąg
      !await train 44113 arrived 600
      L Ko
errors:
  - what: {en: Trying the point again, pl: Ponowna próba przestawienia}
    rule: thrown-again
    replace: 1 Plus
    with: |-
      1 Plus
      !wait 5
      1 Minus
      !wait 10
      1 Plus
