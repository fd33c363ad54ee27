format: 1
title: {en: The telephones are dead, pl: Przerwa w łączności telefonicznej}
brief:
  en: >
    The line from Klony to Rudnik has no block, and its keepers are on the same wire as your telephone. You also
    have a radio, with an identity table. Train 55101 leaves track 1 for Rudnik at 06:06.
  pl: >
    Szlak z Klonów do Rudnika nie ma blokady, a dróżnicy są na tym samym przewodzie co twój telefon. Masz też
    radiotelefon z tablicą tożsamości. Pociąg 55101 odjeżdża z toru 1 do Rudnika o 06:06.
station: stations/klony.yaml
start: 06:00
trains:
  - {number: 55101, to: R, track: 1, departure: 06:06, length: 80}
minutes: 45
events:
  - {at: 06:01, do: "!happen phones-down R"}
  - {when: train 55101 gone, after: 120, do: ["!happen phones-up R", "!hear technician Łączność telefoniczna do Rudnika jest sprawna"]}
goals:
  - text: {en: Send train 55101 to Rudnik, pl: Wypraw pociąg 55101 do Rudnika}
    when: train 55101 gone
  - text: {en: Go back to the telephone, pl: Wróć do łączności telefonicznej}
    when: [train 55101 gone, line R normal]
answer: |
  !await time 06:02 300
  !refused !call R F1a 55101
  !radio R identify 96
  !await heard identity 30
  !radio R F16r przerwy w łączności
  !plate R announcing
  !radio R F1a 55101
  !await heard F4a 55101 30
  !readback R
  !order O 55101 at=R speed=20 reason=dróżnicy niezawiadomieni
  F R Pociąg
  !await train 55101 departed 400
  !radio R F13 55101
  !await heard F14 55101 900
  !readback R
  !wait 130
  !call R F17r
  !plate R announcing off
errors:
  - what: {en: No identity check, pl: Brak sprawdzenia tożsamości}
    rule: no-identity
    replace: |
      !radio R identify 96
      !await heard identity 30
  - what: {en: No formula 16 for the radio, pl: Brak wzoru 16 dla radiotelefonu}
    rule: no-radio-announcing
    replace: |
      !radio R F16r przerwy w łączności
  - what: {en: No order for the unwarned crossings, pl: Brak rozkazu dla niezawiadomionych przejazdów}
    rule: crossing-unwarned
    replace: |
      !order O 55101 at=R speed=20 reason=dróżnicy niezawiadomieni
