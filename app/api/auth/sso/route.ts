export { startSso as GET } from '@/lib/auth/routes/sso';
