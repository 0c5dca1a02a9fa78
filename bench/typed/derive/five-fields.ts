import { deriveDecoder } from "derive-codec";

interface Delivery {
  action: string;
  repository: { id: number; full_name: string };
  sender: { id: number; login: string };
}

export const codec = deriveDecoder<Delivery>();
