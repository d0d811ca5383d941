import type { Notice } from '../api/types';
import { Banner } from '../kit/states';

export function Notices({ notices }: { notices: Notice[] }) {
  if (notices.length === 0) return null;
  return (
    <Banner tone="warning">
      {[...new Set(notices.map(({ message }) => message))].map((message) => (
        <p key={message}>{message}</p>
      ))}
    </Banner>
  );
}
