# Made up, and broken on purpose.
lifecalc: 1
unit: {name: Box
history: [
