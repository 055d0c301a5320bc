import { unlock } from './actions';

export default function Page() {
  return <form action={unlock} />;
}
