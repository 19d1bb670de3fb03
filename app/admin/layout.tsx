import type { Metadata } from 'next';
import type { ReactNode } from 'react';
import { siteTitle } from '@/lib/auth/sign-in-page';
import '@/lib/ui/controls.css';
import '@/lib/ui/forms.css';
import '@/lib/ui/parts.css';
import './admin.css';

export function generateMetadata(): Metadata {
  return { title: { default: 'Admin', template: `%s · Admin · ${siteTitle()}` }, robots: { index: false } };
}

export default function AdminLayout({ children }: { children: ReactNode }) {
  return children;
}
