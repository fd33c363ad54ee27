format: 1
title: {en: Taking duty, pl: Objęcie dyżuru}
brief:
  en: >
    You relieve the night dispatcher at Olszyny. Find out how things stand, sign for the duty, and make sure that
    the crossing keepers towards Sosnówka are at their posts. Then take in the first train.
  pl: >
    Zmieniasz nocnego dyżurnego w Olszynach. Zapoznaj się z sytuacją, podpisz objęcie dyżuru i upewnij się, że
    dróżnicy w stronę Sosnówki są na posterunkach. Potem przyjmij pierwszy pociąg.
station: olszyny
start: 06:00
trains:
  - {number: 44101, from: L, track: 1, arrival: 06:09, length: 80}
minutes: 25
sign: true
events:
  - do: ["it2 Zmk wymiana podkładów", "!plate it2 closed", "!happen works it2 60"]
goals:
  - text: {en: Sign for the duty, pl: Podpisz objęcie dyżuru}
    when: duty taken
  - text: {en: Take train 44101 in, pl: Przyjmij pociąg 44101}
    when: [train 44101 arrived, train 44101 confirmed]
answer: |
  Dyżur Dyżurny
  !call keepers:S roll-call
  !await heard F1a 44101 1200
  !call L F4a 44101
  !await line L asked 300
  L Pzk
  A F Pociąg
  !until L.ko green 600
  L Ko
errors:
  - what: {en: Acting before signing, pl: Czynności przed podpisem}
    rule: unsigned
    replace: |
      Dyżur Dyżurny
    with: |
      A F Pociąg
      Dyżur Dyżurny
  - what: {en: Not checking the keepers, pl: Brak sprawdzenia dróżników}
    rule: keepers-unchecked
    replace: |
      !call keepers:S roll-call
