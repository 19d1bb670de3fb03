import { headers } from 'next/headers';
import { redirect } from 'next/navigation';
import { signInPage } from '@/lib/auth/sign-in-page';
import { withoutBase } from '@/lib/routing/app-routes';
import { AddressStep } from './_components/address-step';
import { CodeStep } from './_components/code-step';

export default async function SignIn({ searchParams }: { searchParams: Promise<Record<string, unknown>> }) {
  const page = await signInPage(await headers(), await searchParams);
  if (page.signedIn) redirect(withoutBase(page.next));
  return page.awaitsCode ? <CodeStep {...page} /> : <AddressStep {...page} />;
}
