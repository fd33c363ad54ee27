format: 1
title: {en: Two trains cross, pl: Krzyżowanie pociągów}
brief:
  en: >
    On a single line, trains can pass each other only at a station. Train 44103 from Lipnik and train 44104 from
    Sosnówka cross at Olszyny. You will see what the colours mean, and why they cannot both run in at once.
  pl: >
    Na linii jednotorowej pociągi mogą się minąć tylko na stacji. W Olszynach krzyżują się pociąg 44103 z Lipnika i
    pociąg 44104 z Sosnówki. Zobaczysz, co znaczą kolory i dlaczego oba nie mogą wjeżdżać jednocześnie.
station: olszyny
calls: auto
start: 06:00
trains:
  - {number: 44103, from: L, to: S, track: 1, arrival: 06:04, departure: 06:09, length: 80}
  - {number: 44104, from: S, to: L, track: 2, arrival: 06:07, departure: 06:09, length: 80}
minutes: 50
goals:
  - text: {en: Send train 44103 on to Sosnówka, pl: Wypraw pociąg 44103 do Sosnówki}
    when: train 44103 gone
  - text: {en: Send train 44104 on to Lipnik, pl: Wypraw pociąg 44104 do Lipnika}
    when: train 44104 gone
lesson:
  - say:
      en: When the head of arrow L flashes, give Lipnik the line with `L Pzk`.
      pl: "Gdy grot strzałki L zacznie migać, daj Lipnikowi pozwolenie: `L Pzk`."
    point: L
    until: line L in
  - say:
      en: >
        The timetable puts train 44103 on track 1, which leaves track 2 for the other. Type `A F Pociąg`, or click A
        and then F.
      pl: >
        Według rozkładu pociąg 44103 wjeżdża na tor 1, a tor 2 zostaje dla drugiego. Wpisz `A F Pociąg` albo kliknij
        A, a potem F.
    point: [A, F, timetable]
    until: signal A clear or train 44103 passed A
  - say:
      en: >
        Grey track is free, green is locked for a train, and red is occupied. The yellow piece beyond F is the
        overlap: it is kept empty in case the train slides past the signal. When Sosnówka asks for the line, give it
        with `S Pzk`.
      pl: >
        Tor szary jest wolny, zielony utwierdzony dla pociągu, a czerwony zajęty. Żółty odcinek za semaforem F to
        droga ochronna: pozostaje wolna na wypadek, gdyby pociąg nie wyhamował przed semaforem. Gdy Sosnówka zażąda
        pozwolenia, daj je: `S Pzk`.
    point: [iz12, S]
    until: line S in
  - say:
      en: >
        Train 44104 cannot come in yet, because it would run across that overlap. Wait until 44103 stands, then
        confirm its arrival with `L Ko`.
      pl: >
        Pociąg 44104 nie może jeszcze wjechać, bo przeciąłby tę drogę ochronną. Poczekaj, aż 44103 stanie, i potwierdź
        jego przyjazd: `L Ko`.
    point: [iz12, L]
    until: train 44103 confirmed
  - say:
      en: >
        The overlap frees itself 30 seconds after the train is in. Once it is grey, set the second entry with
        `H D Pociąg`. If you are too early, the interlocking refuses and says why.
      pl: >
        Droga ochronna zwalnia się sama 30 sekund po wjeździe. Gdy zszarzeje, nastaw drugi wjazd: `H D Pociąg`. Jeśli
        zrobisz to za wcześnie, urządzenia odmówią i podadzą przyczynę.
    point: [H, D]
    until: signal H clear or train 44104 passed H
  - say:
      en: >
        Wait until train 44104 is in and the Ko lamp is green, then type `S Ko`. Only then can 44103 have the line
        that 44104 came by.
      pl: >
        Poczekaj, aż pociąg 44104 wjedzie, a lampka Ko zaświeci na zielono, i wpisz `S Ko`. Dopiero wtedy 44103 może
        dostać szlak, którym przyjechał 44104.
    point: S
    until: train 44104 confirmed
  - say:
      en: >
        When arrow S is grey again, ask Sosnówka with `S Wbl`. When the arrow is steady yellow, set the exit with
        `F S Pociąg`.
      pl: >
        Gdy strzałka S znów zszarzeje, zażądaj pozwolenia od Sosnówki: `S Wbl`. Gdy strzałka zaświeci ciągłym żółtym
        światłem, nastaw wyjazd: `F S Pociąg`.
    point: [F, S]
    until: signal F clear or train 44103 passed F
  - say:
      en: >
        Do the same towards Lipnik: `L Wbl`, then `D L Pociąg`. The two exits share no track, so both can be set at
        once.
      pl: >
        To samo w stronę Lipnika: `L Wbl`, potem `D L Pociąg`. Oba wyjazdy nie mają wspólnych torów, więc mogą być
        nastawione jednocześnie.
    point: [D, L]
    until: signal D clear or train 44104 passed D
  - say:
      en: Wait until both trains reach the neighbours (F7 is faster). They leave at their timetable time.
      pl: Poczekaj, aż oba pociągi dojadą do sąsiadów (F7 przyspiesza). Odjadą o godzinie z rozkładu.
    point: timetable
    until: trains gone
answer: |
  !await line L asked 300
  L Pzk
  A F Pociąg
  !await line S asked 400
  S Pzk
  !refused H D Pociąg
  !await train 44103 arrived 400
  L Ko
  !await routes none 60
  H D Pociąg
  !await train 44104 arrived 400
  S Ko
  !wait 5
  S Wbl
  L Wbl
  !await line S out and line L out 30
  F S Pociąg
  D L Pociąg
  !await trains gone 600
also:
  # The tracks the other way round.
  - replace:
      - A F Pociąg
      - "!refused H D Pociąg"
      - H D Pociąg
      - |-
        F S Pociąg
        D L Pociąg
    with:
      - A E Pociąg
      - ""
      - H C Pociąg
      - |-
        E S Pociąg
        C L Pociąg
errors:
  - what: {en: Confirming an arrival before the train is in, pl: Potwierdzenie przyjazdu przed wjazdem pociągu}
    rule: arrival-attempted
    replace: H D Pociąg
    with: |-
      H D Pociąg
      !await train 44104 set-off 300
      !refused S Ko
