- title: {en: Failures, pl: Usterki}
  exercises: [block-failure]
