export { sendOtp as POST } from '@/lib/auth/routes/send-otp';
