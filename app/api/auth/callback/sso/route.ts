export { finishSso as GET } from '@/lib/auth/routes/sso';
