// `derive-codec/table`.
export {};
