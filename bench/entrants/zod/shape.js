// The order, for `zod` and for `zod/mini`.
export const order = (z, date) =>
  z.object({
    id: z.string(),
    status: z.enum(["pending", "paid", "shipped", "delivered", "cancelled"]),
    placedAt: date,
    updatedAt: date,
    customer: z.object({
      id: z.number(),
      name: z.string(),
      email: z.string(),
      vip: z.boolean(),
      phone: z.optional(z.string()),
    }),
    shipping: z.object({
      street: z.string(),
      city: z.string(),
      postcode: z.string(),
      country: z.string(),
      unit: z.optional(z.string()),
    }),
    lines: z.array(
      z.object({
        sku: z.string(),
        title: z.string(),
        quantity: z.number(),
        price: z.number(),
        discount: z.optional(z.number()),
      }),
    ),
    payment: z.discriminatedUnion("method", [
      z.object({ method: z.literal("card"), brand: z.string(), last4: z.string() }),
      z.object({ method: z.literal("transfer"), iban: z.string() }),
      z.object({ method: z.literal("wallet"), provider: z.string(), balance: z.number() }),
    ]),
    total: z.number(),
    note: z.optional(z.string()),
  });
