export { health as GET } from '@/lib/auth/routes/health';
