export { setup as POST } from '@/lib/auth/routes/setup';
