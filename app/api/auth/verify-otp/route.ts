export { verifyOtp as POST } from '@/lib/auth/routes/verify-otp';
