export { verify as GET } from '@/lib/auth/routes/verify';
