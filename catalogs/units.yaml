# Functional units for processors, each as the equations of one bit. docs/processors.md describes
# the format. A cost is roughly the transistors in one bit.
format: 1

units:
  adder:
    cost: 34
    slice: |
      addend = b ^ invert
      y = a ^ addend ^ carry
      next = a*addend + carry*(a + addend)
      flag = a ^ addend ^ next
    functions:
      add: []
      increment: [carry]
      subtract: [invert, carry]
      less: [invert, carry]

  counter:
    cost: 16
    slice: |
      y = a ^ carry
      next = a*carry
    functions:
      increment: [carry]

  logic:
    cost: 18
    slice: |
      y = both*a*b + either*(a ^ b)
    functions:
      and: [both]
      xor: [either]
      or: [both, either]

  comparator:
    cost: 14
    slice: |
      next = carry*!(a ^ b)
      flag = next
    functions:
      equal: [carry]

  shifter:
    cost: 80
    rows: doubling
    slice: |
      y = select*(left*below + right*above) + !select*last
    functions:
      shift-left: [left]
      shift-right: [right]

  # Without it, a product of two variables becomes a loop of shifts and additions.
  multiplier:
    cost: 320
    optional: true
    rows: each-bit
    slice: |
      partial = below*select
      y = last ^ partial ^ carry
      next = last*partial + carry*(last + partial)
    functions:
      multiply: []
