format: 1
units:
  stored:
    cost: 1
    slice: |
      y = a ^ b ^ carry
      next = a*b + carry*(a + b)
    functions: {add: [], increment: [carry]}
