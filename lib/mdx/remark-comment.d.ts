declare module '@slorber/remark-comment' {
  const remarkComment: import('unified').Plugin;
  export default remarkComment;
}
