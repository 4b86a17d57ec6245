# Made up. It has the part and serial numbers of one of the samples.
lifecalc: 1
unit: {name: Flight computer, part_number: FC-100, serial: "0042"}
qualification: ../samples/avionics/qual.yaml
history: []
