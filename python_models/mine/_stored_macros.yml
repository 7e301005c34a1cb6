version: 2

models:
  - name: int_stored_macros
    description: >
      One row, once the published file's macros can be called. It is not published. Models of your
      own go in `models/mine/`.
