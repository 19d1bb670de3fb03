export { describePlace as GET } from '@/lib/admin/routes';
