use:
  life:
    model: life-contingencies/life-tabel
