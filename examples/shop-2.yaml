openapi: 3.0.3
info: { title: Shop, version: '2' }
paths:
  /orders:
    post:
      requestBody:
        content:
          application/json:
            schema: { $ref: '#/components/schemas/Order' }
      responses:
        '201': { $ref: '#/components/responses/Order' }
  /orders/{id}:
    get:
      parameters:
        - { name: id, in: path, required: true, schema: { type: integer } }
      responses:
        '200': { $ref: '#/components/responses/Order' }
components:
  responses:
    Order:
      description: An order.
      content:
        application/json:
          schema: { $ref: '#/components/schemas/Order' }
  schemas:
    Entity:
      type: object
      required: [id]
      properties:
        id: { type: integer, readOnly: true }
    Order:
      allOf:
        - $ref: '#/components/schemas/Entity'
        - required: [total, currency]
          properties:
            total: { type: number, minimum: 0 }
            status: { type: string, enum: [open, paid, refunded], readOnly: true }
            currency: { type: string, enum: [EUR, USD] }
