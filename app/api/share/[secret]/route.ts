export { openShareLink as GET } from '@/lib/auth/routes/share';
