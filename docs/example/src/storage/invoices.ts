import { NotFoundError } from '../errors';

export interface Invoice {
  id: string;
  cents: number;
  // Refunds were added later than the code that reads this.
  state: 'draft' | 'sent' | 'paid' | 'refunded';
}

const rows = new Map<string, string>();

/**
 * Loads an invoice.
 * @param id - The invoice number.
 */
export async function findInvoice(id: string): Promise<Invoice> {
  const row = rows.get(id);
  if (row === undefined) throw new NotFoundError('No such invoice');
  return JSON.parse(row);
}

export function hasInvoice(id: string): boolean {
  return rows.has(id);
}
