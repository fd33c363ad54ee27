format: 1
title: {en: Runaway wagons, pl: Zbiegnięcie wagonów}
brief:
  en: >
    The line falls steeply from Sosnówka to Olszyny, and Sosnówka is shunting. Passengers are boarding a train on
    track 1. Siding 4 is empty, behind derailer Wk11.
  pl: >
    Linia opada stromo od Sosnówki do Olszyn, a w Sosnówce trwają manewry. Na torze 1 podróżni wsiadają do pociągu.
    Tor boczny 4, za wykolejnicą Wk11, jest pusty.
station: olszyny
start: 06:00
trains:
  - {number: 44102, track: 1, facing: left, length: 120}
minutes: 35
repair: 5
events:
  - {at: 06:01, do: "!happen runaway S"}
goals:
  - text: {en: Bring the wagons to a stop where they hurt nobody, pl: "Zatrzymaj wagony tam, gdzie nikomu nie zagrożą"}
    when: train W1 wrecked
  - text: {en: Have the line checked, pl: Każ sprawdzić szlak}
    when: [repaired S, line S normal]
  - text: {en: End the Alarm, pl: Odwołaj alarm}
    when: [train W1 wrecked, said end-alarm]
answer: |
  !await heard runaway 200
  !call all alarm zbiegłe wagony od Sosnówki
  12 Minus
  11 Minus
  !call keepers:S alarm
  !call controller Zbiegły wagony z Sosnówki
  !await train W1 wrecked 600
  !call maintenance call-out S
  !call all end-alarm
  !await heard works-done 900
  !readback maintenance
also:
  - replace: |
      11 Minus
    with: |
      11 Minus
      Wk11 Minus
errors:
  - what: {en: Routing them towards people, pl: Skierowanie wagonów ku ludziom}
    rule: runaway-misrouted
    replace: |
      11 Minus
  - what: {en: No Alarm, pl: Brak sygnału „Alarm”}
    rule: no-alarm
    replace: |
      !call all alarm zbiegłe wagony od Sosnówki
