export { logout as POST } from '@/lib/auth/routes/logout';
