format: 1
title: {en: Shunting beyond W5, pl: Manewry poza wskaźnik W5}
brief:
  en: >
    Goods train 664200 has to move from track 1 to track 2 at Olszyny by the Sosnówka end. It is 300 m long, so it
    must draw out beyond the shunting limit 3k, onto the line. That line has keepers. Its driver shunts and reverses
    when you say so, from the timetable pane.
  pl: >
    Pociąg towarowy 664200 trzeba przestawić w Olszynach z toru 1 na tor 2 od strony Sosnówki. Ma 300 m, więc musi
    wyjechać poza granicę przetaczania 3k, na szlak. Na tym szlaku są dróżnicy. Maszynista manewruje i zmienia
    kierunek na twoje polecenie, wydane w panelu rozkładu jazdy.
station: olszyny
start: 06:00
trains:
  - {number: 664200, track: 1, length: 300, acceleration: 0.3, braking: 0.4}
minutes: 35
goals:
  - text: {en: Bring the train onto track 2, pl: Przestaw skład na tor 2}
    when: [train 664200 on it2, section iz11 clear, section iz12 clear]
  - text: {en: Give the line back, pl: Oddaj szlak}
    when: [train 664200 on it2, line S free]
answer: |
  !call S F18 10
  !await heard F19 30
  !readback S
  !call keepers:S Manewry wyjadą na szlak
  !order S 664200 shunt=S return=06:10
  F 3k Manewr
  !driver 664200 shunt
  !await train 664200 on itS 300
  !await train 664200 stands 300
  !driver 664200 reverse
  Tm3 D Manewr
  !await train 664200 on it2 300
  !await section iz11 clear 300
  !call S F20
errors:
  - what: {en: No time of return, pl: Brak godziny powrotu}
    rule: shunt-no-return
    replace: |
      !order S 664200 shunt=S return=06:10
    with: |
      !order S 664200 shunt=S
  - what: {en: No permission from the neighbour, pl: Brak pozwolenia sąsiada}
    rule: shunt-unpermitted
    replace: |
      !call S F18 10
      !await heard F19 30
      !readback S
  - what: {en: No formula 20, pl: Brak wzoru 20}
    rule: shunt-not-ended
    replace: |
      !call S F20
