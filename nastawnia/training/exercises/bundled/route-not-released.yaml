format: 1
title: {en: A route does not release, pl: Przebieg się nie zwalnia}
brief:
  en: >
    A locomotive dropped sand on the track between the crossing and the points, and the track circuit there has been
    unreliable since. Take train 55103 in on track 1, and leave the station ready for the next movement. The
    technician is an hour away.
  pl: >
    Lokomotywa rozsypała piasek na torze między przejazdem a zwrotnicami i od tej pory obwód torowy działa tam
    niepewnie. Przyjmij pociąg 55103 na tor 1 i przygotuj stację do następnej jazdy. Automatyk dojedzie dopiero za
    godzinę.
station: zalesie
start: 06:00
trains:
  - {number: 55103, from: B, track: 1, arrival: 06:07, length: 60}
minutes: 45
repair: 60
events:
  - {do: "!fault itA no-shunt"}
goals:
  - text: {en: "Take train 55103 in, and confirm its arrival", pl: Przyjmij pociąg 55103 i potwierdź jego przyjazd}
    when: [train 55103 arrived, train 55103 confirmed]
  - text:
      en: Leave no route locked, and the road open
      pl: Nie zostaw utwierdzonego przebiegu ani zamkniętego przejazdu
    when: [train 55103 arrived, routes none, crossing P23 open]
  - text: {en: Report the track circuit that failed, pl: "Zgłoś obwód torowy, który zawiódł"}
    when: faulty itA
answer: |
  !await heard F1a 55103 900
  !call B F4a 55103
  !await train 55103 set-off 400
  !wait 60
  P23 Zamk
  A 1k Pociąg
  !await train 55103 arrived 600
  A ZDP
  !wait 5
  !confirm
  P23 Otw
  B Ko
  !call technician fault itA
also:
  # By the timed release.
  - replace: |-
      A ZDP
      !wait 5
      !confirm
      P23 Otw
      B Ko
    with: |-
      B Ko
      A ZCZ
      !await routes none 100
      P23 Otw
errors:
  - what:
      en: Releasing the route while the train is still running in
      pl: Zwolnienie przebiegu, gdy pociąg jeszcze wjeżdża
    rule: released-early
    replace: |-
      !await train 55103 arrived 600
      A ZDP
      !wait 5
      !confirm
    with: |-
      !await train 55103 passed A 600
      A ZDP
      !wait 5
      !confirm
      !await train 55103 arrived 600
