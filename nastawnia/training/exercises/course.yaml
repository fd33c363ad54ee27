- title: {en: First steps, pl: Pierwsze kroki}
  exercises: [first-train, two-trains, points-and-routes, shunting-lesson, road-crossing, special-commands]
- title: {en: The telephone and the paperwork, pl: Telefon i dokumentacja}
  exercises: [telephone-lesson, books-lesson, orders-lesson]
- title: {en: Announcing trains, pl: Zapowiadanie pociągów}
  exercises: [taking-duty, announced-departure, cannot-accept, permission-recalled, semi-automatic-block]
- title: {en: Signals and blocks that fail, pl: Usterki semaforów i blokady}
  exercises: [entry-signal-fails, dark-signal, exit-signal-drops, block-failure, automatic-block-stuck, signal-stuck-clear]
- title: {en: "Points, detection and power", pl: "Zwrotnice, kontrola niezajętości i zasilanie"}
  exercises:
    [jammed-point, point-no-detection, point-motor, trailed-point, axle-counter, occupied-point-section, rusty-rails,
     route-not-released, mains-failure, subordinate-box]
- title: {en: Level crossings, pl: Przejazdy}
  exercises: [keeper-silent, crossing-sensor, crossing-critical, attended-crossing-fault]
- title: {en: Special movements, pl: Jazdy nietypowe}
  exercises: [part-occupied-track, shunt-beyond-limit, siding-service, new-speed-limit]
- title: {en: Closures and the left track, pl: Zamknięcia i tor lewy}
  exercises: [broken-rail, works-train, single-line-working, neighbours-closure, left-track-run]
- title: {en: Emergencies, pl: Zagrożenia}
  exercises: [no-tail-signal, overdue-train, runaway, wire-down, phones-dead]
- title: {en: Whole shifts, pl: Całe dyżury}
  exercises: [shift-single-line, shift-double-line, shift-junction, examination]
