format: 1
title: {en: Special commands and Sz, pl: Polecenia specjalne i sygnał zastępczy}
brief:
  en: >
    When equipment fails, trains still have to move. Special commands go round the interlocking's checks, so the
    checking falls to you. Take train 44107 in from Lipnik, although entry signal A is faulty.
  pl: >
    Gdy urządzenia zawodzą, pociągi i tak muszą jechać. Polecenia specjalne omijają zależności, więc sprawdzenie
    wszystkiego należy do ciebie. Przyjmij pociąg 44107 z Lipnika, choć semafor wjazdowy A jest uszkodzony.
station: olszyny
calls: auto
start: 06:00
trains:
  - {number: 44107, from: L, track: 1, arrival: 06:04, length: 80}
minutes: 40
repair: 60
events:
  - {do: "!fault A no-clear"}
goals:
  - text: {en: "Take train 44107 in, and confirm its arrival", pl: Przyjmij pociąg 44107 i potwierdź jego przyjazd}
    when: [train 44107 arrived, train 44107 confirmed]
lesson:
  - say:
      en: When Lipnik asks for the line, type `L Pzk`.
      pl: Gdy Lipnik zażąda pozwolenia, wpisz `L Pzk`.
    point: L
    until: line L in
  - say:
      en: Set the entry as usual with `A F Pociąg`.
      pl: "Nastaw wjazd jak zwykle: `A F Pociąg`."
    point: [A, F]
    until: faulty A
  - say:
      en: >
        The route has locked, but A stays at Stop, and an alarm says so. Press F9 to acknowledge it. Leave the route
        set: it holds the points. Where no route can be set, you lock each point with its command Stop.
      pl: >
        Przebieg się utwierdził, ale A nadal wskazuje „Stój”, o czym mówi alarm. Potwierdź go klawiszem F9. Nie
        zwalniaj przebiegu: to on trzyma zwrotnice. Gdy przebiegu nie da się nastawić, każdą zwrotnicę utwierdza się
        poleceniem Stop.
    point: alarms
    until: alarms none
  - say:
      en: Wait until the train stops at signal A (F7 is faster).
      pl: Poczekaj, aż pociąg stanie przed semaforem A (F7 przyspiesza).
    point: A
    until: train 44107 held A or train 44107 passed A
  - say:
      en: >
        The block must be told that this train will enter with no proceed aspect. Type `L dKo`. A special command has
        two phases: first it only marks its element in orange. Check the mark, wait five seconds, and press
        Ctrl+Enter. Esc would withdraw it.
      pl: >
        Blokadę trzeba przygotować na wjazd bez sygnału zezwalającego. Wpisz `L dKo`. Polecenie specjalne ma dwie
        fazy: najpierw tylko zaznacza element na pomarańczowo. Sprawdź zaznaczenie, odczekaj pięć sekund i naciśnij
        Ctrl+Enter. Esc by je wycofał.
    point: L
    until: given L dKo
  - say:
      en: >
        The substitute signal Sz, a flashing white light, lets a driver pass Stop at 40 km/h. It checks nothing and
        locks nothing. Type `A SZ`, see that the whole way is clear and locked, and confirm with Ctrl+Enter.
      pl: >
        Sygnał zastępczy Sz, białe migające światło, pozwala minąć „Stój” z prędkością 40 km/h. Niczego nie sprawdza i
        niczego nie utwierdza. Wpisz `A SZ`, upewnij się, że cała droga jest wolna i utwierdzona, i potwierdź
        klawiszami Ctrl+Enter.
    point: A
    until: signal A sz or train 44107 passed A
  - say:
      en: >
        Wait until the train stands at the platform. Sz goes out after 90 seconds. Every special command is counted
        and recorded.
      pl: >
        Poczekaj, aż pociąg stanie przy peronie. Sz gaśnie po 90 sekundach. Każde polecenie specjalne jest liczone i
        rejestrowane.
    point: it1
    until: train 44107 arrived
  - say:
      en: If Sz is still lit, put it out with `A oSZ`. Then confirm the arrival with `L Ko`.
      pl: "Jeśli Sz jeszcze świeci, wygaś go: `A oSZ`. Potem potwierdź przyjazd: `L Ko`."
    point: L
    until: train 44107 confirmed
answer: |
  !await line L asked 300
  L Pzk
  A F Pociąg
  !await faulty A 30
  !acknowledge
  !await train 44107 set-off 200
  L dKo
  !wait 5
  !confirm
  !await train 44107 held A 400
  A SZ
  !wait 5
  !confirm
  !await train 44107 passed A 60
  A oSZ
  !await train 44107 arrived 300
  L Ko
also:
  # The point is locked by itself, with no route.
  - replace: |-
      A F Pociąg
      !await faulty A 30
      !acknowledge
    with: 1 Stop
errors:
  - what: {en: Giving Sz over a point that nothing locks, pl: Sz przy nieutwierdzonej zwrotnicy}
    rule: points-unlocked
    replace: |-
      A F Pociąg
      !await faulty A 30
      !acknowledge
