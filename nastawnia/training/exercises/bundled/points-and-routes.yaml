format: 1
title: {en: "Points, and taking a route back", pl: Zwrotnice i odwołanie przebiegu}
brief:
  en: >
    A point leads a train onto one track or another. You will throw one, see how a route locks it, and take back a
    route that leads to the wrong track. Train 44105 from Lipnik ends its run on track 2.
  pl: >
    Zwrotnica kieruje pociąg na jeden z dwóch torów. Przestawisz ją, zobaczysz, jak utwierdza ją przebieg, i odwołasz
    przebieg nastawiony na niewłaściwy tor. Pociąg 44105 z Lipnika kończy bieg na torze 2.
station: olszyny
calls: auto
start: 06:00
trains:
  - {number: 44105, from: L, track: 2, arrival: 06:08, length: 80}
minutes: 45
goals:
  - text:
      en: Take train 44105 in on track 2, and confirm its arrival
      pl: Przyjmij pociąg 44105 na tor 2 i potwierdź jego przyjazd
    when: [train 44105 on it2, train 44105 confirmed]
lesson:
  - say:
      en: >
        A point has two positions: plus, its normal one, and minus. Throw point 1 towards track 2: type `1 Minus`, or
        right-click it and choose Minus. It takes three seconds.
      pl: >
        Zwrotnica ma dwa położenia: zasadnicze (plus) i przełożone (minus). Przestaw zwrotnicę 1 na tor 2: wpisz
        `1 Minus` albo kliknij ją prawym przyciskiem i wybierz Minus. Trwa to trzy sekundy.
    point: 1
    until: point 1 minus
  - say:
      en: >
        You seldom need to do that, because a route throws its own points. Type `A F Pociąg` and watch point 1 go
        back.
      pl: >
        Rzadko trzeba to robić, bo przebieg sam przestawia swoje zwrotnice. Wpisz `A F Pociąg` i zobacz, jak zwrotnica
        1 wraca.
    point: [A, F]
    until: signal A clear
  - say:
      en: >
        But the train is due on track 2. Try `1 Minus` and read the refusal: a route locks its points so that none can
        move under a train.
      pl: >
        Pociąg ma jednak wjechać na tor 2. Spróbuj `1 Minus` i przeczytaj odmowę: przebieg utwierdza zwrotnice, żeby
        żadna nie ruszyła się pod pociągiem.
    point: 1
    until: refused 1 Minus or signal A stop
  - say:
      en: "To take a route back, first put its signal to Stop: type `A Stój`, or right-click A and choose Stój."
      pl: >
        Aby odwołać przebieg, najpierw ustaw semafor na „Stój”: wpisz `A Stój` albo kliknij A prawym przyciskiem i
        wybierz Stój.
    point: A
    until: signal A stop
  - say:
      en: >
        The route is still locked: a driver who has seen green may be unable to stop. So, unless there is danger,
        never put a signal back once a train is near. Now start the timed release with `A ZCZ`.
      pl: >
        Przebieg jest nadal utwierdzony: maszynista, który widział zielone światło, mógłby nie zdążyć zahamować.
        Dlatego bez zagrożenia nie ustawia się „Stój”, gdy pociąg jest blisko. Teraz włącz zwolnienie czasowe:
        `A ZCZ`.
    point: A
    until: given A ZCZ or routes none
  - say:
      en: >
        The route is pink for 90 seconds, long enough for a train to stop. Wait until it is grey (F7 is faster).
      pl: >
        Przebieg jest różowy przez 90 sekund, żeby pociąg zdążył stanąć. Poczekaj, aż zszarzeje (F7 przyspiesza).
    point: it1
    until: routes none
  - say:
      en: Set the right route with `A E Pociąg`. Over a point in minus, the signal allows only 40 km/h here.
      pl: >
        Nastaw właściwy przebieg: `A E Pociąg`. Po zwrotnicy w położeniu minus semafor zezwala tu tylko na 40 km/h.
    point: [A, E]
    until: signal A clear or train 44105 passed A
  - say:
      en: When Lipnik asks for the line, type `L Pzk`.
      pl: Gdy Lipnik zażąda pozwolenia, wpisz `L Pzk`.
    point: L
    until: line L in or train 44105 set-off
  - say:
      en: Wait until the train is in and the Ko lamp is green, then type `L Ko`.
      pl: Poczekaj, aż pociąg wjedzie, a lampka Ko zaświeci na zielono, i wpisz `L Ko`.
    point: L
    until: [train 44105 confirmed, train 44105 on it2]
answer: |
  1 Minus
  !await point 1 minus 10
  A F Pociąg
  !await signal A clear 10
  !refused 1 Minus
  A Stój
  A ZCZ
  !await routes none 100
  A E Pociąg
  !await line L asked 400
  L Pzk
  !until L.ko green 400
  L Ko
errors:
  - what:
      en: Putting the signal back in front of a running train
      pl: Ustawienie „Stój” przed nadjeżdżającym pociągiem
    rule: signal-replaced
    script: |
      A F Pociąg
      !await line L asked 400
      L Pzk
      !await train 44105 set-off 200
      !wait 88
      A Stój
