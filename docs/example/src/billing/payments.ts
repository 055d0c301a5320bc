import { findInvoice, hasInvoice, type Invoice } from '../storage/invoices';
import { Gateway } from './gateway';

export async function pay(id: string, gateway: Gateway): Promise<string> {
  const invoice = await findInvoice(id);
  try {
    return gateway.charge(invoice.cents);
  } catch {
    return 'Payment failed';
  }
}

export async function canPay(id: string): Promise<boolean> {
  return await hasInvoice(id);
}

export function reminderFor(invoice: Invoice): string {
  let text = '';
  switch (invoice.state) {
    case 'draft':
    case 'paid':
      break;
    case 'sent':
      text = `Invoice ${invoice.id} is due`;
      break;
  }
  return text;
}
